// The page's one dialog.

let lastQuestion = Promise.resolve();

/**
 * Asks a question once all earlier ones are answered, and resolves to the id of the chosen button. The first button is
 * the harmless one, and Escape chooses it too. If there is an input, its text stays in #answer.
 */
const ask = question => lastQuestion = lastQuestion.then(() => showDialog(question));

const tell = (title, detail) => ask({title, detail, choices: [{id: 'cancel', label: 'OK', style: 'primary'}]});

const CANCEL = {id: 'cancel', label: 'Cancel'};

function showDialog({title, detail = '', choices, hasInput = false}) {
  const dialog = $('dialog');
  const buttons = choices.map(({id, label, style = ''}) => make('button', {id, value: id, className: style}, label));
  // As a submit button, the first would answer to Enter in the input.
  Object.assign(buttons[0], {type: 'button', onclick: () => dialog.close()});
  $('question').textContent = title;
  $('detail').textContent = detail;
  Object.assign($('answer'), {hidden: !hasInput, disabled: !hasInput, value: ''});
  $('choices').replaceChildren(...buttons);
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise(resolve => dialog.onclose = () => resolve(dialog.returnValue || choices[0].id));
}
