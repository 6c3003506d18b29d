package dev.weft.examples.todo;

import static dev.weft.web.html.Tags.A;
import static dev.weft.web.html.Tags.BODY;
import static dev.weft.web.html.Tags.BUTTON;
import static dev.weft.web.html.Tags.DIV;
import static dev.weft.web.html.Tags.FOOTER;
import static dev.weft.web.html.Tags.FORM;
import static dev.weft.web.html.Tags.H1;
import static dev.weft.web.html.Tags.HEAD;
import static dev.weft.web.html.Tags.HEADER;
import static dev.weft.web.html.Tags.HTML;
import static dev.weft.web.html.Tags.INPUT;
import static dev.weft.web.html.Tags.LABEL;
import static dev.weft.web.html.Tags.LI;
import static dev.weft.web.html.Tags.LINK;
import static dev.weft.web.html.Tags.MAIN;
import static dev.weft.web.html.Tags.META;
import static dev.weft.web.html.Tags.NOSCRIPT;
import static dev.weft.web.html.Tags.P;
import static dev.weft.web.html.Tags.SCRIPT;
import static dev.weft.web.html.Tags.SECTION;
import static dev.weft.web.html.Tags.SPAN;
import static dev.weft.web.html.Tags.TEMPLATE;
import static dev.weft.web.html.Tags.TEXTAREA;
import static dev.weft.web.html.Tags.TITLE;
import static dev.weft.web.html.Tags.UL;

import dev.weft.examples.todo.Accounts.User;
import dev.weft.protocol.Status;
import dev.weft.server.Response;
import dev.weft.web.html.Element;
import dev.weft.web.html.Html;

/** The markup. The list itself is filled in by todo.js. */
final class Pages {
    /** The two forms that lead in. */
    enum Door {
        SIGN_IN,
        SIGN_UP
    }

    private static final Element ERROR = P.attr("class", "error").attr("role", "alert");
    private static final Element PRIMARY = BUTTON.attr("class", "primary");
    private static final Element NAME = INPUT.attr("name", "name").flag("required", true);
    private static final Element TODO_NAME = NAME.attr("autocomplete", "off").attr("dir", "auto");
    private static final Element NARROW = SECTION.attr("class", "narrow");

    private Pages() {}

    static Response list(User user) {
        Element account =
                FORM.attr("method", "post").attr("action", "/sign-out").attr("id", "account");
        Element field = TODO_NAME.attr("placeholder", "What needs doing?").attr("aria-label", "New todo");
        return page(
                "To do",
                HEADER.add(H1.text("To do"), account.add(SPAN.text(user.name()), BUTTON.text("Sign out"))),
                FORM.attr("id", "add").add(field.flag("autofocus", true), PRIMARY.text("Add")),
                ERROR.attr("id", "error"),
                UL.attr("id", "todos").attr("class", "card"),
                FOOTER.attr("role", "status").add(SPAN.attr("id", "count"), SPAN.attr("id", "connection")),
                NOSCRIPT.text("The list needs JavaScript."),
                TEMPLATE.attr("id", "row").add(LI.add(view(), editor())),
                SCRIPT.attr("type", "module").attr("src", "/todo.js"));
    }

    static Response door(Door door, String name, String error) {
        boolean isNew = door == Door.SIGN_UP;
        String title = isNew ? "Create an account" : "Sign in";
        Element user = NAME.attr("value", name).attr("autocomplete", "username").attr("autocapitalize", "none");
        Element password = INPUT.attr("name", "password")
                .attr("type", "password")
                .attr("autocomplete", isNew ? "new-password" : "current-password")
                .flag("autofocus", !name.isEmpty())
                .flag("required", true);
        Html otherDoor = isNew
                ? P.text("Have an account? ").add(A.attr("href", "/sign-in").text("Sign in"))
                : P.text("New here? ").add(A.attr("href", "/sign-up").text("Create an account"));
        Element form = FORM.attr("method", "post")
                .attr("class", "card fields")
                .add(LABEL.text("Name").add(user.flag("autofocus", name.isEmpty())))
                .add(LABEL.text(isNew ? "Password, of 8 characters or more" : "Password")
                        .add(password))
                .add(ERROR.text(error), PRIMARY.text(title));
        return page(title, NARROW.add(H1.text(title), form, otherDoor));
    }

    static Response error(Status status, String message) {
        Html detail = message.equals(status.reason()) ? Html.of() : P.text(message);
        Html back = P.add(A.attr("href", "/").text("Back to your list"));
        return page(status.reason(), NARROW.add(H1.text(status.reason()), detail, back));
    }

    private static Html view() {
        Element text = SPAN.attr("dir", "auto");
        Html label = LABEL.add(
                INPUT.attr("type", "checkbox"), text.attr("class", "name"), text.attr("class", "description"));
        Html edit = BUTTON.attr("class", "edit").text("Edit");
        Html delete = BUTTON.attr("class", "delete").text("Delete");
        return DIV.attr("class", "view").add(label, edit, delete);
    }

    private static Html editor() {
        Html description = TEXTAREA.attr("name", "description").attr("rows", "3");
        Html cancel = BUTTON.attr("type", "reset").text("Cancel");
        return FORM.attr("class", "fields")
                .add(LABEL.text("Name").add(TODO_NAME))
                .add(LABEL.text("Description").add(description))
                .add(ERROR, DIV.add(PRIMARY.text("Save"), cancel));
    }

    private static Response page(String title, Html... content) {
        Element head = HEAD.add(
                META.attr("name", "viewport").attr("content", "width=device-width, initial-scale=1"),
                TITLE.text(title),
                LINK.attr("rel", "icon").attr("href", "data:,"),
                LINK.attr("rel", "stylesheet").attr("href", "/todo.css"));
        return Html.document(HTML.attr("lang", "en").add(head, BODY.add(MAIN.add(content))))
                .toResponse();
    }
}
