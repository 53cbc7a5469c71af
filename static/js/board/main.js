// The board works as a plain form. This adds dragging and keys, and keeps focus and place.
import { allowDragging } from "./dragging.js";

const byId = (id) => document.getElementById(id);
let before = {};

// A drag or a save that comes while a step is on its way waits for the board that it brings.
const waiting = [];
let busy = false;

function send(step) {
  if (busy) return waiting.push(() => send(step));
  byId("dropped").value = step;
  byId("dropped").click();
}

document.addEventListener(
  "click",
  (event) => {
    const button = event.target.closest("#board button");
    if (!button || button.id === "undo") return;
    const early = busy && button.form.id === "saving";
    // The page shifts after a step, so the second half of a double tap would hit someone else.
    if (early || event.detail > 1) event.preventDefault();
    if (early) waiting.push(() => byId(button.id)?.click());
  },
  { capture: true },
);

const teamsTop = () => byId("steps").getBoundingClientRect().top;

document.addEventListener("htmx:beforeSwap", () => {
  before = { top: teamsTop(), missesOpen: byId("misses")?.open };
});

document.addEventListener("htmx:afterSettle", () => {
  if (before.missesOpen && byId("misses")) byId("misses").open = true;
  // A notice that comes or goes above the teams must not shift them under the pointer.
  if (window.scrollY > 0) window.scrollBy(0, teamsTop() - before.top);
  const focus = byId(byId("board").dataset.focus) ?? byId("board-title");
  focus.focus();
  focus.select?.();
  document.querySelector(".picked")?.scrollIntoView({ block: "nearest" });
  byId("board-news").textContent = byId("board-said").textContent;
});

document.addEventListener("htmx:beforeRequest", () => (busy = true));

document.addEventListener("htmx:afterRequest", ({ detail }) => {
  byId("board-offline").hidden = Boolean(detail.successful);
  busy = false;
  if (detail.successful) setTimeout(() => waiting.shift()?.());
  else waiting.length = 0;
});

/** Up and down go to the next name, left and right to the next team. */
function neighbour(button, key) {
  const forward = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 }[key];
  if (!forward) return null;
  const byTeam = key === "ArrowLeft" || key === "ArrowRight";
  const stops = [...document.querySelectorAll(`.seat${byTeam ? ":first-child" : ""} > button`)];
  const here = byTeam ? button.closest(".seats").querySelector("button") : button;
  return stops[stops.indexOf(here) + forward];
}

document.addEventListener("keydown", (event) => {
  const { target, key, ctrlKey, metaKey, altKey, shiftKey } = event;
  if (key === "Escape") document.querySelector("[data-escape]")?.click();
  const undoing = key === "z" && (ctrlKey || metaKey) && !shiftKey && !target.matches("input");
  const next = !altKey && target.matches(".seat > button") && neighbour(target, key);
  if (undoing || next) event.preventDefault();
  if (undoing) byId("undo").click();
  if (next) next.focus();
});

allowDragging(send);
