// Connects the buttons, the pickers and drops to the queue.

for (const [button, picker] of [[$('upload'), $('picker')], [$('upload-folder'), $('folder-picker')]]) {
  Object.assign(button, {hidden: false, onclick: () => picker.click()});
  picker.onchange = () => {
    const items = Array.from(picker.files, pickedItem);
    // Otherwise the same choice would raise no event the next time.
    picker.value = '';
    startUpload(() => items);
  };
}
Object.assign($('create'), {hidden: false, onclick: createFolder});

$('cancel-all').onclick = cancelAll;
$('retry-all').onclick = () => retry([...uploads.failed]);
$('dismiss-all').onclick = event => {
  // This button takes the place of "Cancel all", so the second half of a double click is not meant for it.
  if (isUploading() || event.detail > 1) return;
  dismiss([...uploads.failed]);
  forgetSettled();
};
for (const id of ['failures', 'pending']) $('more-' + id).onclick = () => showMoreLines(id);

const carriesFiles = event => event.dataTransfer.types.includes('Files');

document.ondragover = event => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  document.body.classList.add('dropping');
};
document.ondragleave = event => {
  if (!event.relatedTarget) document.body.classList.remove('dropping');
};
document.ondrop = event => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  document.body.classList.remove('dropping');
  startUpload(droppedItems(event.dataTransfer));
};

window.onbeforeunload = event => {
  if (isUploading()) event.preventDefault();
};
