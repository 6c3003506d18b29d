/** Topics that span servers, over Redis publish and subscribe. */
@NullMarked
package dev.weft.redis;

import org.jspecify.annotations.NullMarked;
