// Saves each change, one request at a time, and keeps trying until the server has the latest.
import { dropDraft, keepDraft, readDraft } from "./drafts.js";

const PAUSE_MS = 350;
const TIMEOUT_MS = 10000;
const LONGEST_RETRY_MS = 10000;
const WATCH_MS = 8000;
const JSON_PLEASE = { Accept: "application/json" };

export class Saver {
  /** `show(status, problem)` reports how things stand; `learn(classmates)` gets roster changes. */
  constructor(form, data, { show, learn }) {
    Object.assign(this, { form, show, learn, key: data.draftKey, version: data.version });
    // Changes are stamped by the server's clock, which lets it order those from any tab or device.
    this.clockOffset = data.now - Date.now();
    this.lastStamp = data.savedAt;
    this.unsaved = null;
    this.failures = 0;
    window.addEventListener("online", () => this.flush());
    document.addEventListener("visibilitychange", () => this.flush());
    if (data.watchClassmates) setInterval(() => this.#watch(), Math.max(WATCH_MS, 100 * data.classmates.length));
  }

  /** Return a list left unsaved by an earlier visit, unless the server has a later one. */
  recover() {
    const draft = readDraft(this.key);
    if (draft?.changed > this.lastStamp) return draft;
    dropDraft(this.key);
    return null;
  }

  change({ top, bottom }) {
    this.lastStamp = Math.max(this.lastStamp + 1, Date.now() + this.clockOffset);
    this.unsaved = { top: [...top], bottom: [...bottom], changed: this.lastStamp };
    keepDraft(this.key, this.unsaved);
    if (!this.failures) this.show("saving");
    this.#schedule(PAUSE_MS);
  }

  /** Send what is unsaved, and resolve to whether the server now has everything. */
  async flush() {
    this.sending ??= this.#drain().finally(() => (this.sending = null));
    await this.sending;
    return !this.unsaved;
  }

  #schedule(delay) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), delay);
  }

  async #drain() {
    while (this.unsaved) {
      const draft = this.unsaved;
      let reply;
      try {
        reply = await this.#post(draft);
      } catch {
        this.show("unsaved", this.form.dataset.waiting);
        return this.#schedule(Math.min(LONGEST_RETRY_MS, 500 * 2 ** ++this.failures));
      }
      this.failures = 0;
      if (reply.problem) {
        if (!reply.classmates) return this.show("unsaved", reply.problem);
        // The list may name someone who has been erased since, so it is tried without them.
        const here = new Set(reply.classmates.map((card) => card.id));
        for (const end of ["top", "bottom"]) this.unsaved[end] = this.unsaved[end].filter((id) => here.has(id));
      } else if (draft === this.unsaved) {
        this.unsaved = null;
        dropDraft(this.key);
        this.show("saved");
      }
      this.#take(reply);
    }
  }

  async #post({ top, bottom, changed }) {
    const csrfmiddlewaretoken = this.form.elements.csrfmiddlewaretoken.value;
    const response = await fetch(this.form.action, {
      method: "POST",
      headers: JSON_PLEASE,
      body: new URLSearchParams({ csrfmiddlewaretoken, top, bottom, changed, version: this.version }),
      keepalive: true,
      signal: AbortSignal.timeout?.(TIMEOUT_MS),
    });
    if (response.status >= 500) throw new Error("The server cannot save for now.");
    // A page in place of JSON with a 200 is a network's sign-in portal, and worth another try.
    return response.ok ? response.json() : response.json().catch(() => ({ problem: this.form.dataset.expired }));
  }

  async #watch() {
    if (document.hidden || !navigator.onLine) return;
    const asking = fetch(`${this.form.action}?version=${this.version}`, { headers: JSON_PLEASE });
    this.#take(await asking.then((response) => response.json()).catch(() => ({})));
  }

  #take({ classmates, version }) {
    if (!classmates) return;
    this.version = version;
    this.learn(classmates);
  }
}
