// The table: its order, its filter, and the rows that are added as they are scrolled to.

const ROWS_AT_ONCE = 300;
const ORDER_KEY = 'weft-listing-order';
const SORT_PROPERTIES = new Map([['name', 'rank'], ['size', 'size'], ['time', 'time']]);
const dates = new Intl.DateTimeFormat(undefined, {dateStyle: 'medium', timeStyle: 'short'});
// Unicode does not take these letters apart into a plain letter and an accent.
const PLAIN_SPELLINGS = {ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ð: 'd', ħ: 'h', ı: 'i', ς: 'σ'};
const fold = text => text.toLowerCase().normalize('NFD').replace(/[\u0300-\u036f]/g, '')
  .replace(/[^ -~]/g, letter => PLAIN_SPELLINGS[letter] ?? letter);

let order = savedOrder();
let matches = [];
let latestRefresh = 0;

function savedOrder() {
  try {
    const {column, sign} = JSON.parse(localStorage.getItem(ORDER_KEY));
    if (SORT_PROPERTIES.has(column) && Math.abs(sign) === 1) return {column, sign};
  } catch {
    // Nothing is saved, or the browser forbids storage.
  }
  return {column: 'name', sign: 1};
}

/** Names start from A, and sizes and times from the greatest. A second click reverses the order. */
function sortBy(column) {
  const firstSign = column === 'name' ? 1 : -1;
  order = {column, sign: order.column === column ? -order.sign : firstSign};
  showRows();
  try {
    localStorage.setItem(ORDER_KEY, JSON.stringify(order));
  } catch {
    // The order then lasts as long as the page.
  }
}

function showRows(count = ROWS_AT_ONCE) {
  const {entries, summary} = listing;
  const words = fold($('filter').value).split(/\s+/).filter(Boolean);
  const key = SORT_PROPERTIES.get(order.column);
  matches = entries
    .filter(entry => words.every(word => (entry.folded ??= fold(nameOf(entry))).includes(word)))
    .sort((a, b) => b.isFolder - a.isFolder || order.sign * ((a[key] > b[key]) - (a[key] < b[key])));
  $('rows').replaceChildren();
  showMoreRows(count);
  document.querySelector('[aria-sort]').removeAttribute('aria-sort');
  $('by-' + order.column).parentNode.setAttribute('aria-sort', order.sign > 0 ? 'ascending' : 'descending');
  $('summary').textContent = words.length ? `${matches.length} of ${entries.length} match` : summary;
  $('search').hidden = !entries.length && !words.length;
  $('zip').hidden = !entries.length;
  $('empty').hidden = matches.length > 0;
  $('empty').textContent = emptyText();
}

function emptyText() {
  if (listing.entries.length) return 'No name matches.';
  return 'upload' in server ? 'Drop files or folders here to upload them.' : 'There is nothing to show.';
}

function showMoreRows(count = ROWS_AT_ONCE) {
  const shown = $('rows').children.length;
  for (const entry of matches.slice(shown, shown + count)) $('rows').append(makeRow(entry));
  $('more').hidden = shown + count >= matches.length;
}

function makeRow(entry) {
  const name = nameOf(entry);
  const actions = make('td', {className: 'actions'},
    make('a', {className: 'save', href: entry.url + '?download', title: 'Download', ariaLabel: 'Download ' + name}));
  const row = make('tr', {},
    make('td', {}, make('a', {href: entry.url, className: entry.icon}, name)),
    make('td', {textContent: entry.isFolder ? '' : formatSize(entry.size)}),
    make('td', {}, make('time', {dateTime: entry.time}, dates.format(new Date(entry.time)))),
    actions);
  row.dataset.size = entry.size;
  if ('delete' in server) {
    actions.append(make('button', {className: 'delete', title: 'Delete', ariaLabel: 'Delete ' + name, onclick: () => deleteEntry(entry)}));
  }
  return row;
}

const focusRow = row => (row?.querySelector('a') ?? $('filter')).focus();

/** Shows the folder as it is on the server. The focus stays on its entry, or in its place if the entry is gone. */
async function refresh() {
  if (isDropBox) return;
  const ticket = ++latestRefresh;
  const fresh = await fetchListing();
  if (!fresh || ticket !== latestRefresh) return;
  const rows = $('rows').children;
  const place = [...rows].findIndex(row => row.contains(document.activeElement));
  const focusedUrl = matches[place]?.url;
  Object.assign(listing, fresh);
  showRows(Math.max(rows.length, ROWS_AT_ONCE));
  if (focusedUrl) {
    focusRow(rows[matches.findIndex(entry => entry.url === focusedUrl)] ?? rows[Math.min(place, rows.length - 1)]);
  }
}

document.addEventListener('DOMContentLoaded', () => {
  readPage();
  showRows();
  for (const column of SORT_PROPERTIES.keys()) {
    Object.assign($('by-' + column), {disabled: false, onclick: () => sortBy(column)});
  }
  $('filter').oninput = () => showRows();
  $('more').onclick = () => showMoreRows();
  new IntersectionObserver(seen => seen.at(-1).isIntersecting && showMoreRows()).observe($('more'));
});
