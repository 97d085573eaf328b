// Turns keys and clicks into steps (see desk.Request), and shows the view that comes back.
"use strict";

const $ = (id) => document.getElementById(id);
const comment = $("comment");
const address = "step" + location.search;
const remembered = (store, key, otherwise) => JSON.parse(store.getItem(key)) ?? otherwise;
const remember = (store, key, value) => store.setItem(key, JSON.stringify(value));

const page = remembered(sessionStorage, "page", Math.random().toString(36).slice(2));
remember(sessionStorage, "page", page);
const undoable = remembered(sessionStorage, "undo" + location.search, []);
let marker = remembered(sessionStorage, "marker", document.body.dataset.marker);
let hideNames = remembered(localStorage, "hideNames", false);
let view = null; // As views.View.
let alone = false;
let panel = "";
let arrivedUnmarked = false;
let savedComment = ""; // What the comment box held when it was last saved or filled.
let editedItem = null;
const drawn = {}; // The HTML of each part, so that an unchanged one keeps its scroll position.

// Steps go one at a time, so that quick keys each act on the answer that the last one led to.
let line = Promise.resolve();
let queued = 0;
let failures = 0;
function inTurn(task) {
  const failuresBefore = failures;
  queued += 1;
  document.body.ariaBusy = "true";
  line = line
    // After a refusal, keys that were pressed ahead of it were meant for other answers.
    .then(() => failures === failuresBefore && task())
    .catch((error) => complain(error.message))
    .finally(() => { document.body.ariaBusy = String(--queued > 0); });
}

function complain(problem) {
  $("problem").textContent = problem;
  $("problem").hidden = !problem;
  if (problem) {
    failures += 1;
    $("status").textContent = "";
  }
}

async function ask(changes) {
  const here = { queue: view?.queue, student: view?.student, version: view?.version, alone, panel };
  const body = JSON.stringify({ page, by: marker, hide_names: hideNames, ...here, ...changes });
  let response;
  try {
    response = await fetch(address, { method: "POST", body, referrerPolicy: "same-origin" });
  } catch {
    throw new Error("The server does not answer, so that was not saved. Earlier marks are safe: "
      + "start `grader mark` again, and open the new address.");
  }
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

async function step(changes = {}) {
  const from = view && { queue: view.queue, student: view.student, alone };
  const next = await ask(changes);
  const isUndo = changes.decision?.do === "undo";
  if (next.action && !isUndo) undoable.push({ ...from, action: next.action });
  remember(sessionStorage, "undo" + location.search, undoable.slice(-200));
  ({ alone, panel } = next);
  show(next, isUndo);
  $("status").textContent = next.saved && `✓ ${next.saved}`;
  complain(next.problem);
}

function show(next, isUndo) {
  const moved = view?.queue !== next.queue || view?.student !== next.student;
  if (moved || isUndo || !next.mark) arrivedUnmarked = ["open", "optional"].includes(next.state);
  view = next;
  const isNewWork = drawn.work !== view.parts.work;
  for (const [id, html] of Object.entries(view.parts)) fill(id, html);
  if (moved) $("middle").scrollTop = document.documentElement.scrollTop = 0;
  fit();
  if (isNewWork) $("work").scrollTop = (document.querySelector("#work .start")?.offsetTop ?? 0) - 60;
  // Whatever was typed while this view was on its way is kept.
  const typed = comment.value.startsWith(savedComment) ? comment.value.slice(savedComment.length) : "";
  const isEdited = comment.value !== savedComment;
  savedComment = view.mark?.comment ?? "";
  if (moved || !isEdited) comment.value = savedComment + typed;
  $("names").ariaPressed = String(hideNames);
  $("marker").textContent = marker;
  if (document.activeElement.matches("body, #middle, #work")) focusAnswer();
}

// Gives a long formula the whole width, and says so where the question is cut short.
function fit() {
  $("work").classList.remove("wide");
  const blocks = [...$("work").querySelectorAll(".block")];
  $("work").classList.toggle("wide", blocks.some((block) => block.scrollWidth > block.clientWidth));
  const prompt = document.querySelector(".prompt");
  prompt?.classList.toggle("cut", prompt.scrollHeight > 75);
}

// So that ↑ and ↓ scroll it. A whole hand-in that opens at the question scrolls by itself.
function focusAnswer() {
  $(document.querySelector("#work .start") ? "work" : "middle").focus({ preventScroll: true });
}

function fill(id, html) {
  if (drawn[id] !== html) $(id).innerHTML = drawn[id] = html;
}

function mark(changes, moveOn) {
  const decision = { do: "mark", items: [], score: null, comment: "", ...view.mark, ...changes };
  return step({ decision, move: moveOn ? "waiting" : "stay" });
}

const movesOn = () => arrivedUnmarked && $("advance").checked;

function toggle(number, stay) {
  const id = view.items[number - 1]?.id;
  if (id === undefined) throw new Error(`There is no item ${number}. Press i to make one.`);
  const given = view.mark?.items ?? [];
  const isGiven = given.includes(id);
  const items = isGiven ? given.filter((other) => other !== id) : [...given, id];
  if (!items.length && !view.mark.comment) return step({ decision: { do: "clear" } });
  return mark({ items, score: null }, !stay && !isGiven && movesOn());
}

function saveComment() {
  const text = comment.value;
  if (text === savedComment) return;
  savedComment = text;
  inTurn(async () => {
    const holdsOnlyThis = !view.mark?.items.length && view.mark?.score == null;
    try {
      await (!text.trim() && holdsOnlyThis ? step({ decision: { do: "clear" } }) : mark({ comment: text }));
    } finally {
      if (view.problem) $("problem").textContent += ` Your comment was: ${text}`;
    }
  });
}

function neighbourQueue(by) {
  const ids = [...$("queues").querySelectorAll("button")].map((button) => button.dataset.queue);
  const queue = ids[(ids.indexOf(view.queue) + by + ids.length) % ids.length];
  return step({ queue, student: "", alone: false, panel: "" });
}

// What each key and button does once its turn comes. `data` is a button's data attributes.
const steps = {
  toggle: (data) => toggle(Number(data.number), data.stay ?? true),
  full: () => mark({ items: [], score: view.points }, movesOn()),
  zero: () => mark({ items: [], score: 0 }, movesOn()),
  clear: () => step({ decision: { do: "clear" } }),
  take: () => view.offer && mark(view.offer, true),
  accept() {
    const confirms = view.state === "doubted" || (view.kind !== "manual" && !view.mark);
    return confirms ? mark({}, true) : step({ move: "waiting" });
  },
  undo() {
    if (!undoable.length) throw new Error("There is nothing to undo on this page.");
    const { action, ...where } = undoable.pop();
    return step({ ...where, panel: "", decision: { do: "undo", action } });
  },
  start: () => step({ decision: { do: "start", from_full: !view.items.some((item) => item.from_full) } }),
  waiting: () => step({ move: "waiting" }),
  next: () => step({ move: "next" }),
  previous: () => step({ move: "previous" }),
  nextMember: () => step({ move: "next_member" }),
  previousMember: () => step({ move: "previous_member" }),
  nextQueue: () => neighbourQueue(1),
  previousQueue: () => neighbourQueue(-1),
  open: (data) => step({ queue: data.queue ?? view.queue, student: data.student ?? "", alone: false, panel: "" }),
  member: (data) => step({ student: data.student }),
  alone: () => step({ alone: !alone }),
  handIn: () => step({ panel: panel === "hand_in" ? "" : "hand_in" }),
  history: () => step({ panel: panel === "history" ? "" : "history" }),
  back: () => step({ panel: "" }),
  question: () => $("heading").classList.toggle("whole"),
  advance: () => $("advance").click(),
  names() {
    remember(localStorage, "hideNames", (hideNames = !hideNames));
    return step();
  },
};

// These take the keyboard at once, or the letters that follow would be read as commands.
const prompts = {
  comment: () => comment.focus(),
  score: () => openDialog("score", {}),
  newItem: () => editItem(null),
  editItem: (data) => editItem(view.items[data.number - 1]),
  marker: () => openDialog("marker", { marker }),
  help: () => $("help-dialog").showModal(),
  close: () => document.querySelector("dialog[open]").close(),
  removeItem() {
    const was = editedItem;
    prompts.close();
    inTurn(() => step({ decision: { do: "remove_item", was } }));
  },
};

function editItem(item) {
  editedItem = item;
  $("remove-item").hidden = !item;
  $("item-note").textContent = item
    ? "The change is for everyone who has this item."
    : "Use negative points to take marks away.";
  openDialog("item", item ?? {});
}

function openDialog(name, values) {
  const dialog = $(`${name}-dialog`);
  for (const input of dialog.querySelectorAll("input")) input.value = values[input.name] ?? "";
  dialog.showModal();
  dialog.querySelector("input").select();
}

function onSubmit(name, act) {
  $(`${name}-dialog`).addEventListener("submit", (event) => {
    const values = Object.fromEntries(new FormData(event.target));
    inTurn(() => act(values));
  });
}

const number = (text) => Number(text.replace(",", ".").replace("−", "-"));
onSubmit("score", ({ score }) => mark({ score: number(score) }, movesOn()));
onSubmit("item", (item) => step({
  decision: { do: "item", points: number(item.points), comment: item.comment, was: editedItem },
}));
onSubmit("marker", (values) => {
  remember(sessionStorage, "marker", (marker = values.marker.trim()));
  return step();
});

function act(name, data = {}) {
  saveComment();
  if (name in prompts) prompts[name](data);
  else inTurn(() => steps[name](data));
}

const KEYS = {
  f: "full", s: "score", c: "comment", x: "clear", t: "take", Enter: "accept", u: "undo",
  n: "waiting", ArrowRight: "next", ArrowLeft: "previous", "]": "nextQueue", "[": "previousQueue",
  ".": "nextMember", ",": "previousMember", o: "alone", i: "newItem", w: "handIn", h: "history",
  Escape: "back", q: "question", a: "names", m: "advance", "?": "help",
};

document.addEventListener("keydown", (event) => {
  if (event.target === comment) {
    if (event.isComposing) return;
    if (event.key === "Escape" || (event.key === "Enter" && !event.shiftKey)) {
      event.preventDefault();
      focusAnswer();
    }
    return;
  }
  if (document.querySelector("dialog[open]")) return;
  if (event.key === "Enter" && event.target.matches("button, a, summary")) return;
  // By the key's place, since Shift and the keyboard's language change what a number key types.
  let digit = /^(?:Digit|Numpad)(\d)$/.exec(event.code)?.[1];
  if (event.key.length > 1) digit = undefined; // The number pad, as arrows.
  let name = KEYS[event.key.length === 1 ? event.key.toLowerCase() : event.key];
  // Some keyboards type brackets with Alt and a number key.
  const isBracket = "[]".includes(event.key) && !event.metaKey;
  if (digit && !isBracket) name = digit === "0" ? "zero" : "toggle";
  if ((event.ctrlKey || event.metaKey || event.altKey) && !isBracket) {
    name = event.key === "z" && !event.altKey ? "undo" : undefined;
  }
  if (!name) return;
  event.preventDefault();
  // A key that is held down may browse, but must not mark answers that nobody has read.
  if (event.repeat && (queued || !["next", "previous"].includes(name))) return;
  act(name, { number: digit, stay: event.shiftKey });
});

// A button does not take the focus, so the keys go on working after a click.
document.addEventListener("mousedown", (event) => {
  if (event.target.closest("[data-do]")) event.preventDefault();
});
document.addEventListener("click", (event) => {
  const button = event.target.closest("[data-do]");
  if (!button) return;
  if (document.activeElement === comment) focusAnswer();
  act(button.dataset.do, { ...button.dataset });
});
comment.addEventListener("blur", saveComment);
$("advance").checked = remembered(localStorage, "advance", true);
$("advance").addEventListener("change", () => remember(localStorage, "advance", $("advance").checked));
addEventListener("beforeunload", (event) => {
  if (comment.value !== savedComment) event.preventDefault();
});

// Tells other markers that this answer is still open, and shows their progress. The answer and
// its mark stay as they are, so that a key never acts on something that has only just appeared.
setInterval(async () => {
  if (!view || queued || document.hidden) return;
  const next = await ask({}).catch(() => null);
  if (next && !queued && next.queue === view.queue) fill("queues", next.parts.queues);
}, 15000);

inTurn(step);
if (!marker) prompts.marker();
