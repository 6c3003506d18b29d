const [title, status, join, log, say] = ["title", "status", "join", "log", "say"].map(id => document.getElementById(id));
const KEPT_LINES = 1000;
let socket;

join.onsubmit = event => {
  event.preventDefault();
  const room = join.elements.room.value.trim();
  const url = new URL(`rooms/${encodeURIComponent(room)}`, location.href);
  url.protocol = url.protocol.replace("http", "ws");
  url.searchParams.set("name", join.elements.name.value);
  document.title = title.textContent = `# ${room}`;
  join.hidden = true;
  log.hidden = say.hidden = false;
  say.elements.text.focus();
  connect(url);
};

say.onsubmit = event => {
  event.preventDefault();
  const text = say.elements.text.value;
  if (text.trim() && socket.readyState === WebSocket.OPEN) {
    socket.send(text);
    show("said own", text);
    say.reset();
  }
};

function connect(url) {
  socket = new WebSocket(url);
  socket.onopen = () => setConnected(true);
  socket.onmessage = event => {
    const { kind, name, text } = JSON.parse(event.data);
    if (kind === "said") show("said", text, name);
    else show("notice", `${name} ${kind}`);
  };
  socket.onclose = () => {
    setConnected(false);
    // The spread keeps a restarted server from meeting all its clients at once.
    setTimeout(connect, 500 + Math.random() * 1500, url);
  };
}

function setConnected(connected) {
  status.textContent = connected ? "Connected" : "Reconnecting…";
  say.querySelector("button").disabled = !connected;
}

function show(style, text, name) {
  const following = style === "said own" || log.scrollHeight - log.scrollTop - log.clientHeight < 40;
  const line = Object.assign(document.createElement("p"), { className: style, dir: "auto" });
  if (name) line.append(Object.assign(document.createElement("b"), { textContent: name }));
  line.append(text);
  log.append(line);
  if (log.childElementCount > KEPT_LINES) log.firstElementChild.remove();
  if (following) log.scrollTop = log.scrollHeight;
}
