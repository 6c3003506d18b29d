package dev.weft.json;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.Deserializers;
import tools.jackson.databind.deser.std.ReferenceTypeDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.Serializers;
import tools.jackson.databind.ser.std.ReferenceTypeSerializer;
import tools.jackson.databind.type.ReferenceType;
import tools.jackson.databind.type.TypeBindings;
import tools.jackson.databind.type.TypeFactory;
import tools.jackson.databind.type.TypeModifier;
import tools.jackson.databind.util.NameTransformer;

/** Teaches Jackson to treat a {@link Patch} as it treats an {@code Optional}, but to keep absent and null apart. */
final class PatchModule extends SimpleModule {
    private static final long serialVersionUID = 1;

    PatchModule() {
        super("weft-patch");
    }

    @Override
    public void setupModule(SetupContext context) {
        context.configOverride(Patch.class)
                .setIncludeAsProperty(
                        JsonInclude.Value.construct(JsonInclude.Include.NON_ABSENT, JsonInclude.Include.ALWAYS));
        context.addTypeModifier(new TypeModifier() {
            @Override
            public JavaType modifyType(JavaType type, Type declared, TypeBindings bindings, TypeFactory types) {
                return type.hasRawClass(Patch.class) && !type.isReferenceType()
                        ? ReferenceType.upgradeFrom(type, type.containedTypeOrUnknown(0))
                        : type;
            }
        });
        context.addDeserializers(new Deserializers.Base() {
            @Override
            public @Nullable ValueDeserializer<?> findReferenceDeserializer(
                    ReferenceType type,
                    DeserializationConfig config,
                    BeanDescription.Supplier bean,
                    TypeDeserializer subtypes,
                    ValueDeserializer<?> content) {
                return type.hasRawClass(Patch.class) ? new PatchDeserializer(type, subtypes, content) : null;
            }

            @Override
            public boolean hasDeserializerFor(DeserializationConfig config, Class<?> type) {
                return type == Patch.class;
            }
        });
        context.addSerializers(new Serializers.Base() {
            @Override
            public @Nullable ValueSerializer<?> findReferenceSerializer(
                    SerializationConfig config,
                    ReferenceType type,
                    BeanDescription.Supplier bean,
                    JsonFormat.Value format,
                    TypeSerializer subtypes,
                    ValueSerializer<Object> content) {
                return type.hasRawClass(Patch.class) ? new PatchSerializer(type, subtypes, content) : null;
            }
        });
    }

    private static final class PatchDeserializer extends ReferenceTypeDeserializer<Patch<?>> {
        PatchDeserializer(JavaType type, TypeDeserializer subtypes, ValueDeserializer<?> content) {
            super(type, null, subtypes, content);
        }

        @Override
        protected PatchDeserializer withResolved(TypeDeserializer subtypes, ValueDeserializer<?> content) {
            return new PatchDeserializer(_fullType, subtypes, content);
        }

        /**
         * Only null itself may clear a field, and Jackson passes that to {@link #getNullValue}. So a null here stands for
         * something else that it reads as null, such as a blank string or an empty array.
         */
        @Override
        public Patch<?> deserialize(JsonParser parser, DeserializationContext context) {
            Patch<?> patch = super.deserialize(parser, context);
            if (patch.isNull()) {
                throw new RefusedValueException(parser, "must have a value, or be null to clear it");
            }
            return patch;
        }

        @Override
        public Patch<?> getNullValue(DeserializationContext context) {
            return Patch.of(null);
        }

        @Override
        public Object getAbsentValue(DeserializationContext context) {
            return Patch.absent();
        }

        @Override
        public Patch<?> referenceValue(Object content) {
            return Patch.of(content);
        }

        @Override
        public Patch<?> updateReference(Patch<?> patch, Object content) {
            return Patch.of(content);
        }

        @Override
        public @Nullable Object getReferenced(Patch<?> patch) {
            return patch.value().orElse(null);
        }
    }

    private static final class PatchSerializer extends ReferenceTypeSerializer<Patch<?>> {
        PatchSerializer(ReferenceType type, TypeSerializer subtypes, ValueSerializer<Object> content) {
            super(type, false, subtypes, content);
        }

        PatchSerializer(
                PatchSerializer base,
                BeanProperty property,
                TypeSerializer subtypes,
                ValueSerializer<?> content,
                NameTransformer names) {
            super(base, property, subtypes, content, names, null, false);
        }

        @Override
        protected PatchSerializer withResolved(
                BeanProperty property, TypeSerializer subtypes, ValueSerializer<?> content, NameTransformer names) {
            return new PatchSerializer(this, property, subtypes, content, names);
        }

        /** A null that was sent is always written, whatever the mapper leaves out elsewhere. */
        @Override
        public PatchSerializer withContentInclusion(Object suppressed, boolean suppressNulls) {
            return this;
        }

        @Override
        protected boolean _isValuePresent(Patch<?> patch) {
            return !patch.isAbsent();
        }

        @Override
        protected @Nullable Object _getReferenced(Patch<?> patch) {
            return patch.value().orElse(null);
        }

        @Override
        protected @Nullable Object _getReferencedIfPresent(Patch<?> patch) {
            return _getReferenced(patch);
        }
    }
}
