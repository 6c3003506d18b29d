package dev.weft.examples.todo;

/** One thing to do, as the API shows it. */
record Todo(long id, String name, String description, boolean done) {
    /** What a new todo has, where its request is silent. */
    static Todo blank(long id) {
        return new Todo(id, "", "", false);
    }
}
