package dev.weft.checks.kotlin

import dev.weft.json.Json
import dev.weft.json.JsonCodec
import dev.weft.json.JsonException
import dev.weft.json.Patch
import dev.weft.protocol.HttpMethod
import dev.weft.server.Request
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Tag
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import tools.jackson.module.kotlin.kotlinModule

@Tag("interop")
class KotlinJsonTest {
    data class Todo(val title: String, val count: Int, val note: String?, val tags: List<String> = listOf("new"))

    @JvmRecord data class Row(val title: String, val note: String?, val cells: List<Int?>)

    data class Change(val title: Patch<String> = Patch.absent(), val note: Patch<String> = Patch.absent())

    private val codec = JsonCodec.of(Json.mapper().rebuild().addModule(kotlinModule()).build())

    private inline fun <reified T : Any> read(json: String): T =
        Request.of(HttpMethod.POST, "/")
            .withHeader("Content-Type", "application/json")
            .withBody(json)
            .get(codec.body(T::class.java))

    @Test
    fun `a nullable property or one with a default may be left out`() {
        assertEquals(Todo("a", 1, null), read<Todo>("""{"title":"a","count":1}"""))
    }

    @Test
    fun `a record's nullable properties and items may be null`() {
        assertEquals(Row("a", null, listOf(1, null)), read<Row>("""{"title":"a","cells":[1,null]}"""))
    }

    @Test
    fun `all other properties are required and all their errors are listed`() {
        val refusal = assertThrows<JsonException> { read<Todo>("""{"count":"x","tags":[null]}""") }
        assertEquals(setOf("title", "count", "tags[0]"), refusal.errors().keys)
        assertEquals(
            mapOf("title" to "must not be null"),
            assertThrows<JsonException> { read<Todo>("""{"title":null,"count":1}""") }.errors(),
        )
    }

    @Test
    fun `a patch tells absent from null`() {
        assertEquals(Change(Patch.absent(), Patch.of(null)), read<Change>("""{"note":null}"""))
    }
}
