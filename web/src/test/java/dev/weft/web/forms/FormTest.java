package dev.weft.web.forms;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.entry;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Parameters;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.web.routing.TextConverter;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormTest {
    enum Size {
        SMALL,
        LARGE
    }

    record Order(
            String name,
            int count,
            boolean gift,
            Size size,
            Optional<LocalDate> due,
            List<BigDecimal> price,
            Set<String> tag) {}

    record Range(int from, int to) {
        Range {
            if (from < 0) {
                throw new IllegalArgumentException("A range cannot start below zero.");
            }
            if (to < from) {
                throw new FormException("to", "must not be less than 'from'");
            }
        }
    }

    record Link(URI url, int page) {}

    record Moments(Instant at, LocalDateTime local, UUID id, double ratio) {}

    private static final Form<Order> ORDER = Form.of(Order.class);

    private static <T> T query(Form<T> form, String query) {
        return form.query().extract(Request.of(HttpMethod.GET, "/?" + query));
    }

    private static Map<String, String> errors(Form<?> form, String query) {
        return catchThrowableOfType(FormException.class, () -> query(form, query))
                .errors();
    }

    private static Request post(String parameters, Bytes body) {
        return Request.of(HttpMethod.POST, "/")
                .withHeader("Content-Type", "Application/X-WWW-Form-Urlencoded" + parameters)
                .withBody(body);
    }

    private static Parameters fields(String parameters, Bytes body) throws IOException {
        return Form.untyped().body().extract(post(parameters, body));
    }

    @Test
    void fieldsFillARecordThatEncodesBack() {
        Order order = query(
                ORDER,
                "name=+Zo%C3%AB%26&count=%C2%A02+&gift=off&gift=on&size=large&due=2030-01-31&price=1.50&price=2&tag=b&tag=b&x=y");
        assertThat(order)
                .isEqualTo(new Order(
                        " Zoë&",
                        2,
                        true,
                        Size.LARGE,
                        Optional.of(LocalDate.of(2030, 1, 31)),
                        List.of(new BigDecimal("1.50"), BigDecimal.TWO),
                        Set.of("b")));
        assertThat(query(ORDER, ORDER.encode(order).toString())).isEqualTo(order);
    }

    @Test
    void inputsLeftBlankAreAbsent() {
        assertThat(query(ORDER, "name=&count=0&size=SMALL&due=&price="))
                .isEqualTo(new Order("", 0, false, Size.SMALL, Optional.empty(), List.of(), Set.of()));
    }

    @Test
    void allErrorsAreReportedAtOnce() {
        var refusal = catchThrowableOfType(
                FormException.class, () -> query(ORDER, "count=1&count=2&gift=maybe&size=x&due=01/02/2030&price=1,5"));
        assertThat(refusal.status().code()).isEqualTo(400);
        assertThat(refusal.submitted().get("price")).contains("1,5");
        assertThat(refusal).hasMessage("""
                The field 'name' is required.
                The field 'count' must be sent only once.
                The field 'gift' must be true or false.
                The field 'size' must be one of SMALL, LARGE.
                The field 'due' must be a date such as 2030-12-31.
                The field 'price' must be a number such as 1234.5.""");
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "1e999", "0x1p3", "1d", ".", "-"})
    void onlyFiniteDecimalsAreNumbers(String text) {
        assertThat(errors(
                        Form.of(Moments.class),
                        "at=2030-01-01T01:00+01:00&local=2030-01-01T10:00&id=1-1-1-1-1&ratio=" + text))
                .containsOnlyKeys("id", "ratio");
    }

    @Test
    void theConstructorMayRefuse() {
        assertThat(errors(Form.of(Range.class), "from=2&to=1"))
                .containsExactly(entry("to", "must not be less than 'from'"));
        assertThat(errors(Form.of(Range.class), "from=-1&to=1"))
                .containsExactly(entry("", "A range cannot start below zero."));
    }

    @Test
    void aBuilderAddsTypesNamesDefaultsAndChecks() {
        Form<Link> form = Form.builder(Link.class)
                .converter(TextConverter.of(URI.class, "a URL", URI::create, URI::toString))
                .name("url", "the-url")
                .defaultValue("page", "1")
                .check("page", int.class, page -> page > 0, "must be positive")
                .build();
        assertThat(form.encode(query(form, "the-url=/a"))).hasToString("the-url=%2Fa&page=1");
        assertThat(errors(form, "the-url=a+b&page=0"))
                .containsExactly(entry("the-url", "must be a URL"), entry("page", "must be positive"));
        assertThat(form.query().form().fields())
                .map(field -> field.name() + " " + field.isRequired())
                .containsExactly("the-url true", "page false");
    }

    @Test
    void aMistakeInAFormShowsWhenItIsBuilt() {
        assertThatThrownBy(() -> Form.of(Link.class)).hasMessageContaining("Link.url has the type java.net.URI");
        assertThatThrownBy(Form.builder(Range.class).name("form", "x")::build)
                .hasMessageContaining("no component 'form'");
        assertThatThrownBy(Form.builder(Range.class).name("from", "to")::build).hasMessageContaining("two fields");
        assertThatThrownBy(Form.builder(Range.class).defaultValue("to", "x")::build)
                .hasMessageContaining("whole number");
        assertThatThrownBy(Form.builder(Range.class).check("to", String.class, String::isEmpty, "")::build)
                .hasMessageContaining("takes java.lang.String");
    }

    @ParameterizedTest
    @CsvSource({
        "'', n=%C3%A9%E2%82%AC",
        "'', n=é€",
        "; charset=ISO-8859-1, n=%E9%80",
        "; charset=ISO-8859-15, n=%E9%A4",
        "'', n=%E9%80&_charset_=windows-1252",
        "; charset=utf-16, n=%C3%A9%E2%82%AC"
    })
    void aDeclaredCharsetIsHonoured(String parameters, String body) throws IOException {
        assertThat(fields(parameters, Bytes.utf8(body)).get("n")).contains("é€");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFormSavedByAnEditorReadsClean(String charset) throws IOException {
        assertThat(fields("", Bytes.of("\uFEFFa=é&b=%C3%A9%0D%0A\r\n", Charset.forName(charset)))
                        .entries())
                .containsExactly(entry("a", "é"), entry("b", "é\r\n"));
    }

    @Test
    void whatCannotBeReadIsRefusedWithTheCause() {
        assertThatThrownBy(() -> fields("", Bytes.utf8("n=%E9"))).hasMessageStartingWith("The field 'n' is not UTF-8");
        assertThatThrownBy(() -> query(ORDER, "name=%E9")).hasMessageStartingWith("The field 'name' is not UTF-8");
        assertThatThrownBy(() -> fields("", Bytes.of("a=1", UTF_16LE))).hasMessageContaining("UTF-16");
        assertThat(catchThrowableOfType(HttpException.class, () -> fields("x", Bytes.empty()))
                        .status()
                        .code())
                .isEqualTo(415);
    }

    @Test
    void tenThousandFieldsAreTheLimit() throws IOException {
        assertThat(fields("", Bytes.utf8("a&&".repeat(10_000))).entries()).hasSize(10_000);
        Request more = post("", Bytes.utf8("a&".repeat(10_001)));
        assertThat(catchThrowableOfType(
                                HttpException.class, () -> Form.untyped().body().extract(more))
                        .status()
                        .code())
                .isEqualTo(413);
        assertThat(Form.untyped().body().withMaxFields(10_001).extract(more).entries())
                .hasSize(10_001);
    }

    @Test
    void aRecordInAModuleNeedsItsPackageOpened(@TempDir Path folder) throws Exception {
        Class<? extends Record> closed = recordInModule(folder.resolve("closed"), "");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Form.of(closed))
                .withMessageContaining("add 'opens shop;' to the module-info.java of app");
        assertThat(query(Form.of(recordInModule(folder.resolve("open"), "opens shop;")), "id=7"))
                .hasToString("Item[id=7]");
    }

    private static Class<? extends Record> recordInModule(Path folder, String directives) throws Exception {
        Path module = Files.writeString(
                Files.createDirectory(folder).resolve("module-info.java"), "module app {" + directives + "}");
        Path item = Files.writeString(folder.resolve("Item.java"), "package shop; record Item(int id) {}");
        ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(System.out, System.err, "-d", folder.toString(), module.toString(), item.toString());
        var modules =
                ModuleLayer.boot().configuration().resolve(ModuleFinder.of(folder), ModuleFinder.of(), Set.of("app"));
        return ModuleLayer.boot()
                .defineModulesWithOneLoader(modules, null)
                .findLoader("app")
                .loadClass("shop.Item")
                .asSubclass(Record.class);
    }
}
