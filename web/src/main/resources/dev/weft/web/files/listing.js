'use strict';
const $ = id => document.getElementById(id);
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
const may = document.body.dataset;
const BATCH = 300;
// This must not spell out a link: wget would follow it.
const ROW = /<tr data-size="(\d+)"[^"]*"([^"]*)".*?<time>([^<]*).*?<\/tr>/gs;
const dates = new Intl.DateTimeFormat(undefined, {dateStyle: 'medium', timeStyle: 'short'});
const fold = text => text.normalize('NFD').replace(/[\u0300-\u036f]/g, '').toLowerCase();

// The rows. The server sends them in natural order, as markup that is kept as text until it is shown.

let entries, matches, summary, shown;
let order = {key: 'name', sign: 1};

function read(page) {
  const rest = page.getElementById('rest');
  const markup = page.getElementById('rows').innerHTML + (rest ? rest.firstElementChild?.innerHTML ?? rest.textContent : '');
  entries = Array.from(markup.matchAll(ROW), ([html, size, url, time], name) =>
    ({html, url, name, size: +size, time, folder: url.endsWith('/')}));
  summary = page.getElementById('summary').textContent;
}

const label = entry => decodeURIComponent(entry.url.replace('/', ''));

function show(count = BATCH) {
  const words = fold($('filter').value).split(/\s+/).filter(Boolean);
  const {key, sign} = order;
  matches = entries
    .filter(entry => words.every(word => (entry.folded ??= fold(label(entry))).includes(word)))
    .sort((a, b) => b.folder - a.folder || sign * ((a[key] > b[key]) - (a[key] < b[key])));
  shown = 0;
  $('rows').replaceChildren();
  showMore(count);
  $('summary').textContent = words.length ? `${matches.length} of ${entries.length} match` : summary;
  $('search').hidden = !entries.length;
  $('empty').hidden = matches.length > 0;
  $('empty').textContent = entries.length ? 'No name matches.' : may.upload ? 'Drop files here to upload them.' : 'Nothing here.';
}

function showMore(count = BATCH) {
  const batch = matches.slice(shown, shown + count);
  const rows = make('tbody', {innerHTML: batch.map(entry => entry.html).join('')});
  [...rows.children].forEach((row, i) => decorate(row, batch[i]));
  $('rows').append(...rows.children);
  shown += batch.length;
  $('more').hidden = shown === matches.length;
}

function decorate(row, entry) {
  Object.assign(row.querySelector('time'), {dateTime: entry.time, textContent: dates.format(new Date(entry.time))});
  const actions = row.appendChild(make('td', {className: 'actions'}));
  const name = label(entry);
  actions.append(make('a', {className: 'save', href: entry.url + '?download', title: 'Download', ariaLabel: 'Download ' + name}));
  if ('delete' in may) {
    actions.append(make('button', {className: 'delete', title: 'Delete', ariaLabel: 'Delete ' + name, onclick: () => remove(entry, row)}));
  }
}

async function refresh() {
  const response = await fetch(location.origin + location.pathname, {headers: {Accept: 'text/html'}}).catch(() => null);
  if (!response?.ok) return;
  const page = new DOMParser().parseFromString(await response.text(), 'text/html');
  // An uploaded index.html takes the listing's place.
  if (!page.getElementById('rows')) return location.reload();
  read(page);
  show(Math.max(shown, BATCH));
}

for (const key of ['name', 'size', 'time']) {
  $('by-' + key).onclick = ({target}) => {
    order = {key, sign: order.key === key ? -order.sign : key === 'name' ? 1 : -1};
    document.querySelector('[aria-sort]').removeAttribute('aria-sort');
    target.parentNode.setAttribute('aria-sort', order.sign > 0 ? 'ascending' : 'descending');
    show();
  };
}
$('filter').oninput = () => show();
$('more').onclick = () => showMore();
new IntersectionObserver(seen => seen.at(-1).isIntersecting && showMore()).observe($('more'));

const focusRow = row => (row?.querySelector('a') ?? $('filter')).focus();

document.onkeydown = event => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing || $('dialog').open) return;
  const row = event.target.closest('#rows tr');
  const typing = event.target === $('filter');
  if (event.key === '/' && !typing) $('filter').select();
  else if (event.key === 'ArrowDown') focusRow(row ? row.nextElementSibling ?? row : $('rows').firstElementChild);
  else if (event.key === 'ArrowUp' && row) focusRow(row.previousElementSibling);
  else if (event.key === 'Enter' && typing) $('rows').querySelector('a')?.click();
  else if (event.key === 'Delete' && row) row.querySelector('.delete')?.click();
  else if (event.key === 'Backspace' && !typing) document.querySelector('nav a:last-of-type')?.click();
  else return;
  event.preventDefault();
};

// Changes.

let asking = Promise.resolve();

/** Resolves to the text or true if the user agrees, and otherwise to false. One question waits for the other. */
const ask = (...what) => asking = asking.then(() => showDialog(...what));

function showDialog(question, detail, action, {danger, input} = {}) {
  $('question').textContent = question;
  $('detail').textContent = detail;
  Object.assign($('answer'), {hidden: !input, disabled: !input, value: ''});
  Object.assign($('confirm'), {textContent: action, className: danger ? 'danger' : 'primary'});
  $('cancel').hidden = !danger && !input;
  $('dialog').returnValue = '';
  $('dialog').showModal();
  return new Promise(resolve => {
    $('dialog').onclose = () => resolve($('dialog').returnValue === 'yes' && (!input || $('answer').value.trim()));
  });
}
$('cancel').onclick = () => $('dialog').close();

/** Resolves to a status, and a message unless all went well. Unlike fetch, this can tell an upload's progress. */
function send(method, url, {body, onlyNew, onprogress} = {}) {
  return new Promise(resolve => {
    const request = new XMLHttpRequest();
    request.open(method, url);
    if (onlyNew) request.setRequestHeader('If-None-Match', '*');
    request.upload.onprogress = onprogress;
    request.onloadend = () => {
      const {status, responseText} = request;
      const failed = status < 200 || status > 299;
      resolve({status, error: failed && (status ? responseText.trim().slice(0, 200) || 'Error ' + status : 'The connection failed.')});
    };
    request.send(body);
  });
}

async function remove(entry, row) {
  if (!await ask(`Delete “${label(entry)}”?`, 'This cannot be undone.', 'Delete', {danger: true})) return;
  const place = row.sectionRowIndex;
  const {error} = await send('DELETE', entry.url);
  if (error) return ask(`“${label(entry)}” was not deleted`, error, 'OK');
  await refresh();
  focusRow($('rows').children[place] ?? $('rows').lastElementChild);
}

$('create').onclick = async () => {
  const name = await ask('New folder', '', 'Create', {input: true});
  if (!name) return;
  const {status, error} = await send('PUT', encodeURIComponent(name) + '/', {onlyNew: true});
  if (error) return ask(`“${name}” was not created`, status === 412 ? 'It exists already.' : error, 'OK');
  if ('blind' in may) location.assign(encodeURIComponent(name) + '/');
  else await refresh();
};

let queue = Promise.resolve();
let pending = 0;

/** Takes items of a path, as a list of names, and a file. One with no file is a folder. */
function upload(items) {
  if (!pending) $('uploads').replaceChildren();
  for (const item of items) {
    const line = $('uploads').appendChild(make('li'));
    const bar = make('progress', {value: 0, ariaLabel: 'Progress'});
    const state = make('span', {textContent: 'Waiting'});
    line.append(make('span', {textContent: item.path.join('/')}), bar, state);
    pending++;
    queue = queue.then(() => store(item, bar, state)).catch(String).then(async error => {
      state.textContent = error || 'Done';
      line.className = error ? 'failed' : 'done';
      bar.hidden = Boolean(error);
      bar.value = 1;
      if (!--pending) await refresh();
    });
  }
}

async function store({path, file, error}, bar, state) {
  if (error) return error;
  if (file?.size > +may.upload) return `Larger than the limit of ${may.limit}.`;
  const url = path.map(encodeURIComponent).join('/') + (file ? '' : '/');
  const onprogress = ({loaded, total}) => {
    bar.value = total ? loaded / total : 0;
    state.textContent = Math.floor(100 * bar.value) + ' %';
  };
  // The server refuses before it has read a large file, which a browser may report as a failed connection. So look first.
  const exists = file && entries.some(entry => label(entry) === path[0]) && (await send('HEAD', url)).status === 200;
  if (!exists) {
    const first = await send('PUT', url, {body: file, onlyNew: Boolean(file), onprogress});
    if (first.status !== 412) return first.error;
  }
  if (!await ask(`Replace “${path.join('/')}”?`, 'A file of that name exists already.', 'Replace', {danger: true})) return 'Skipped';
  return (await send('PUT', url, {body: file, onprogress})).error;
}

/** Returns the items of a dropped file or folder. */
async function gather(entry) {
  const path = entry.fullPath.split('/').filter(Boolean);
  try {
    if (entry.isFile) return [{path, file: await new Promise((resolve, reject) => entry.file(resolve, reject))}];
    const reader = entry.createReader();
    let items = [];
    for (let batch; (batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject))).length;) {
      items = items.concat((await Promise.all(batch.map(gather))).flat());
    }
    return items.length ? items : [{path}];
  } catch {
    return [{path, error: 'It cannot be read.'}];
  }
}

if (may.upload) {
  const loose = file => ({path: [file.name], file});
  const carriesFiles = event => event.dataTransfer.types.includes('Files');
  $('create').hidden = $('upload').hidden = false;
  $('upload').onclick = () => $('picker').click();
  $('picker').onchange = () => {
    upload([...$('picker').files].map(loose));
    $('picker').value = '';
  };
  document.ondragover = event => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    document.body.classList.add('dropping');
  };
  document.ondragleave = event => event.relatedTarget || document.body.classList.remove('dropping');
  document.ondrop = async event => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    document.body.classList.remove('dropping');
    const dropped = [...event.dataTransfer.items].filter(item => item.kind === 'file').map(item => {
      const entry = item.webkitGetAsEntry();
      return entry ? gather(entry) : loose(item.getAsFile());
    });
    upload((await Promise.all(dropped)).flat());
  };
  window.onbeforeunload = event => {
    if (pending) event.preventDefault();
  };
}

read(document);
show();
