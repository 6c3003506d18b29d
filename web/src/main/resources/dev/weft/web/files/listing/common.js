// Helpers for all of the page's scripts. The server joins the files, so they share one scope.
'use strict';

const $ = id => document.getElementById(id);

/** What the server allows. ListingPage.java describes each attribute. */
const server = document.body.dataset;
const isDropBox = 'dropBox' in server;

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

const numbers = new Intl.NumberFormat('en');
const counted = (count, noun) => `${numbers.format(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Gives the same text as ListingRows.java does. */
function formatSize(bytes) {
  if (bytes < 1024) return Math.round(bytes) + ' B';
  const unit = Math.floor(Math.log2(bytes) / 10);
  const tenths = Math.round(10 * bytes / 1024 ** unit);
  return `${tenths < 100 ? (tenths / 10).toFixed(1) : Math.round(tenths / 10)} ${'KMGTPE'[unit - 1]}B`;
}

/** Names the first few, and counts the others. */
function someOf(names, most) {
  const first = names.slice(0, most).map(name => `“${name}”`).join(', ');
  return names.length > most ? `${first} and ${numbers.format(names.length - most)} more` : first;
}
