// Turns what was picked or dropped into items. An item has a path, which is a list of names, and may have
//   file:   the content. An item with none is a folder.
//   entry:  the dropped FileSystemEntry, from which a retry can read the item afresh.
//   size:   the number of bytes, once addSizes has run.
//   reason: why it cannot be uploaded.
'use strict';

const UNREADABLE = 'It cannot be read. It may have been moved, or you may lack the permission.';
const READS_AT_ONCE = 20;
const LONGEST_TASK_MS = 20;

/** Whether the server would refuse the name as hidden. */
const isHidden = name => name.startsWith('.') && name !== '.well-known' && !('dotFiles' in server);

const pickedItem = file => ({path: (file.webkitRelativePath || file.name).split('/'), file});

/** Returns a function that reads the dropped items. The browser gives them out only during the event. */
function droppedItems(dataTransfer) {
  const dropped = [...dataTransfer.items]
    .filter(item => item.kind === 'file')
    .map(item => ({entry: item.webkitGetAsEntry(), file: item.getAsFile()}));
  return signal => readAll(dropped, ({entry, file}) => {
    if (entry?.isDirectory) return readEntry(entry, [entry.name], signal);
    return file ? {...pickedItem(file), entry} : {path: [entry?.name ?? 'A dropped item'], entry, reason: UNREADABLE};
  });
}

/** Resolves to the items of all sources. It reads a few at a time, since thousands at once would freeze the page. */
async function readAll(sources, read) {
  const parts = [];
  for (let i = 0; i < sources.length; i += READS_AT_ONCE) {
    parts.push(...await Promise.all(sources.slice(i, i + READS_AT_ONCE).map(read)));
  }
  return parts.flat();
}

/** Resolves to the items of a dropped file or folder. It does not look into a hidden folder, which may be huge. */
async function readEntry(entry, path, signal) {
  if (signal.aborted) return [];
  if (isHidden(entry.name)) return [{path}];
  try {
    if (entry.isFile) return [{path, entry, file: await new Promise((resolve, reject) => entry.file(resolve, reject))}];
    const reader = entry.createReader();
    const parts = [];
    // A reader gives a folder's entries in several parts, and an empty one at the end.
    for (;;) {
      const children = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
      if (!children.length) break;
      parts.push(await readAll(children, child => readEntry(child, [...path, child.name], signal)));
    }
    return parts.length ? parts.flat() : [{path}];
  } catch {
    return [{path, entry, reason: UNREADABLE}];
  }
}

/** The first look at a file's size blocks on the disk, so thousands of them are spread over many short tasks. */
async function addSizes(items, signal) {
  let taskStart = performance.now();
  for (const item of items) {
    item.size = item.file?.size ?? 0;
    if (performance.now() - taskStart > LONGEST_TASK_MS) {
      await nextTask();
      if (signal.aborted) return;
      taskStart = performance.now();
    }
  }
}

/** A timer would do, but a browser slows timers down in a tab that is not in front. */
function nextTask() {
  const {port1, port2} = new MessageChannel();
  port2.postMessage(null);
  return new Promise(resolve => port1.onmessage = resolve).finally(() => port1.close());
}

/** Splits items into those to upload and the paths of hidden ones. A folder of only hidden files is kept, empty. */
function withoutHidden(items) {
  const visible = [];
  const hidden = new Set();
  const emptied = new Map();
  for (const item of items) {
    const depth = item.path.findIndex(isHidden);
    if (depth < 0) visible.push(item);
    else hidden.add(item.path.slice(0, depth + 1).join('/'));
    if (depth > 0) emptied.set(item.path.slice(0, depth).join('/'), {path: item.path.slice(0, depth)});
  }
  for (const {path} of emptied.size ? visible : []) {
    for (let depth = 1; depth < path.length; depth++) emptied.delete(path.slice(0, depth).join('/'));
  }
  return {visible: visible.concat([...emptied.values()]), hidden};
}
