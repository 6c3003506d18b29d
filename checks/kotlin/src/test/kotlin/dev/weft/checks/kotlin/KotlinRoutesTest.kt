package dev.weft.checks.kotlin

import dev.weft.protocol.HttpMethod
import dev.weft.server.Request
import dev.weft.server.Response
import dev.weft.web.routing.Resource
import dev.weft.web.routing.Route
import dev.weft.web.routing.Router
import dev.weft.web.testing.Reply
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Tag
import org.junit.jupiter.api.Test

@Tag("interop")
class KotlinRoutesTest {
    private val todos = Route.path("/todos")
    private val todo = todos.longValue("id")
    private val tag = todo.string("tag")
    private val page = tag.intValue("page")
    private val file = page.rest("path")

    private fun Router.answer(method: HttpMethod, path: String) = Reply.of(this, Request.of(method, path)).text()

    private fun remove(request: Request, id: Long) = Response.text("${request.method()} $id")

    @Test
    fun aLambdaGetsEachCaptureWithItsType() {
        val app = Router.builder()
            .get(todos) { Response.text("all") }
            .get(todo) { _, id -> Response.text("${id + 1}") }
            .post(tag) { _, id, name -> Response.text("$id ${name.uppercase()}") }
            .put(page) { _, _, name, number -> Response.text(name.repeat(number)) }
            .patch(file) { _, _, _, _, path -> Response.text(path.last()) }
            .delete(todo, ::remove)
            .on(HttpMethod.QUERY, todo) { _, id -> Response.text("query $id") }
            .any(tag) { _, _, name -> Response.text("any $name") }
            .build()

        assertEquals("all", app.answer(HttpMethod.GET, "/todos"))
        assertEquals("8", app.answer(HttpMethod.GET, "/todos/7"))
        assertEquals("7 A", app.answer(HttpMethod.POST, "/todos/7/a"))
        assertEquals("aa", app.answer(HttpMethod.PUT, "/todos/7/a/2"))
        assertEquals("c", app.answer(HttpMethod.PATCH, "/todos/7/a/2/b/c"))
        assertEquals("DELETE 7", app.answer(HttpMethod.DELETE, "/todos/7"))
        assertEquals("query 7", app.answer(HttpMethod.QUERY, "/todos/7"))
        assertEquals("any a", app.answer(HttpMethod.GET, "/todos/7/a"))
    }

    @Test
    fun aResourceTakesLambdasToo() {
        val app = Resource.builder(todos, todo)
            .index { Response.text("all") }
            .show { _, id -> Response.text("${id + 1}") }
            .build()

        assertEquals("all", app.answer(HttpMethod.GET, "/todos"))
        assertEquals("8", app.answer(HttpMethod.GET, "/todos/7"))
    }
}
