// Changes go to the API. The list is drawn only from its events, so every open page shows the same.
const find = selector => document.querySelector(selector);
const rows = new Map();

/** Calls the API, and returns whether that worked. If not, the element says why. */
async function call(method, path, body, error = find("#error")) {
  try {
    const headers = { "Content-Type": "application/json" };
    const response = await fetch(`/api/${path}`, { method, headers, body: JSON.stringify(body) });
    if (response.status === 401) {
      location.assign("/sign-in");
    }
    const problem = response.ok ? {} : await response.json();
    error.textContent = problem.detail ?? problem.title ?? "";
    return response.ok;
  } catch {
    error.textContent = "The server cannot be reached. Try again.";
    return false;
  }
}

/** Makes the element of a todo, and the function that shows its latest state. */
function createRow(todo) {
  const element = find("#row").content.firstElementChild.cloneNode(true);
  const part = selector => element.querySelector(selector);
  const [box, form, path] = [part("[type=checkbox]"), part("form"), `todos/${todo.id}`];
  let opened;

  function show(latest) {
    todo = latest;
    box.checked = todo.done;
    // textContent keeps what users type from becoming markup.
    part(".name").textContent = todo.name;
    part(".description").textContent = todo.description;
    part(".edit").ariaLabel = `Edit ${todo.name}`;
    part(".delete").ariaLabel = `Delete ${todo.name}`;
  }

  box.onchange = async () => {
    if (!(await call("PATCH", path, { done: box.checked }))) {
      show(todo);
    }
  };
  part(".delete").onclick = () => {
    if (todo.done || confirm(`Delete “${todo.name}”, which is not done?`)) {
      call("DELETE", path);
    }
  };
  part(".edit").onclick = () => {
    opened = todo;
    form.elements.name.value = todo.name;
    form.elements.description.value = todo.description;
    element.classList.add("editing");
    form.elements.name.focus();
  };
  form.onsubmit = async event => {
    event.preventDefault();
    // Only what was typed over is sent, so that a change made elsewhere to the other field stands.
    const changed = [...new FormData(form)].filter(([field, value]) => value !== opened[field]);
    if (await call("PATCH", path, Object.fromEntries(changed), part(".error"))) {
      form.reset();
    }
  };
  form.onreset = () => {
    part(".error").textContent = "";
    element.classList.remove("editing");
    part(".edit").focus();
  };
  form.onkeydown = event => {
    if (event.key === "Escape") {
      form.reset();
    }
  };
  find("#todos").append(element);
  return { element, show };
}

/** Keeps the elements that stay, and with them the focus and any edit in progress. */
function draw(todos) {
  const gone = new Set(rows.keys());
  for (const todo of todos) {
    if (!gone.delete(todo.id)) {
      rows.set(todo.id, createRow(todo));
    }
    rows.get(todo.id).show(todo);
  }
  for (const id of gone) {
    rows.get(id).element.remove();
    rows.delete(id);
  }
  const left = todos.filter(todo => !todo.done).length;
  find("#count").textContent = todos.length ? `${left} of ${todos.length} left` : "Nothing to do yet";
}

let events;

/** Listens only while the page shows, since a browser opens just six HTTP/1.1 connections to a server. */
function listen() {
  events?.close();
  if (document.hidden) {
    return;
  }
  events = new EventSource("/api/events");
  events.addEventListener("todos", event => {
    find("#connection").textContent = "";
    draw(JSON.parse(event.data));
  });
  events.onerror = async () => {
    find("#connection").textContent = "Reconnecting…";
    // The browser retries by itself, unless it got an error status: ours for an ended session, or a proxy's.
    if (events.readyState === EventSource.CLOSED) {
      await call("GET", "todos");
      setTimeout(listen, 3000);
    }
  };
}

find("#add").onsubmit = async event => {
  event.preventDefault();
  const field = event.target.elements.name;
  const name = field.value;
  field.value = "";
  if (!(await call("POST", "todos", { name }))) {
    field.value = `${name} ${field.value}`.trim();
  }
};
document.onvisibilitychange = listen;
listen();
