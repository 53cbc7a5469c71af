// Dragging a student by the handle. Sortable carries the row and scrolls the page, but moves
// nothing: the drop is sent as a step, like a tap's, and the server draws the result.
let target = null;

function mark(next) {
  target?.classList.remove("target");
  target = next;
  target?.classList.add("target");
}

/** Find the student to swap with, or else the team to move to, under the pointer. */
function aim(item, { clientX, clientY }) {
  const under = document.elementFromPoint(clientX, clientY);
  const home = item.closest(".team");
  const atHome = home.contains(under);
  const seat = under?.closest("[data-student]");
  if (seat && seat !== item && (!atHome || home.matches(".in-order"))) return mark(seat);
  mark(atHome ? null : under?.closest("[data-team]"));
}

function makeDraggable(list, send) {
  let item;
  const follow = (event) => aim(item, event.touches?.[0] ?? event);
  const listen = (how) => ["pointermove", "touchmove"].forEach((name) => document[how](name, follow));
  window.Sortable.create(list, {
    handle: ".handle",
    sort: false,
    forceFallback: true,
    fallbackOnBody: true,
    fallbackTolerance: 3,
    scrollSensitivity: 120,
    onStart(event) {
      item = event.item;
      item.closest("#board").classList.add("dragging");
      listen("addEventListener");
    },
    onEnd({ originalEvent }) {
      listen("removeEventListener");
      // Sortable swallows the next click after a drag, and it must not be one that matters.
      document.body.click();
      item.closest("#board")?.classList.remove("dragging");
      // The page may have scrolled under a pointer that stood still.
      const point = originalEvent?.changedTouches?.[0] ?? originalEvent;
      if (point?.clientX === undefined || originalEvent.type.endsWith("cancel")) mark(null);
      else aim(item, point);
      const { student, team } = target?.dataset ?? {};
      mark(null);
      if (student) send(`swap:${item.dataset.student}:${student}`);
      else if (team) send(`move:${item.dataset.student}:${team}`);
    },
  });
}

/** Prepare a team's list only when one of its handles is pressed, since there may be hundreds. */
export function allowDragging(send) {
  const prepare = (event) => {
    const list = event.target.closest(".handle")?.closest(".seats");
    if (list && !window.Sortable.get(list)) makeDraggable(list, send);
  };
  document.addEventListener("pointerdown", prepare, { capture: true });
}
