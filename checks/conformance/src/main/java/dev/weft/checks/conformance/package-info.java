/** Tests that hold the reference app to HTTP, with conformance suites, real clients and load. */
@NullMarked
package dev.weft.checks.conformance;

import org.jspecify.annotations.NullMarked;
