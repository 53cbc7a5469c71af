// Searches the rules page's students as one types. Those who are ticked always stay in view.
import { fold, matcher } from "./search.js";

function start(picker, box, status) {
  const words = picker.dataset;
  const rows = [...picker.querySelectorAll("label")].map((label) => ({
    label,
    tick: label.querySelector("input"),
    text: fold(label.textContent),
  }));

  function matching() {
    const matches = matcher(box.value);
    return rows.filter((row) => !row.tick.checked && matches(row.text));
  }

  function draw() {
    const found = matching();
    const shown = new Set(found.slice(0, Number(words.most)));
    for (const row of rows) {
      row.label.hidden = !(row.tick.checked || shown.has(row) || row.tick === document.activeElement);
    }
    const names = rows.filter((row) => row.tick.checked).map((row) => row.label.textContent);
    status.textContent = [
      names.length ? words.picked.replace("{names}", () => names.join(", ")) : "",
      found.length > shown.size ? words.more : "",
      box.value && !found.length ? words.none : "",
    ].join(" ");
  }

  box.addEventListener("input", draw);
  picker.addEventListener("change", () => {
    box.value = "";
    draw();
  });
  box.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    if (box.value.trim()) matching()[0]?.tick.click();
  });
}

const picker = document.getElementById("picker");
if (picker) start(picker, document.getElementById("picker-search"), document.getElementById("picker-status"));
