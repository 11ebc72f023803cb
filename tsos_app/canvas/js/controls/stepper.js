// Moves through a story's steps: as tabs where they are few, as a player where they are many.

import { button, element, refill } from "../dom.js";
import { explained } from "./terms.js";

export class Stepper {
  constructor(board) {
    this.board = board;
    this.root = element("div", { class: "stepper" });
    this.scrubber = element("input", {
      type: "range", min: 0, "aria-label": "Step", oninput: () => this.go(Number(this.scrubber.value)),
    });
    this.readout = element("span", { class: "readout" });
  }

  go(step) {
    this.stop();
    this.board.showStep(step);
  }

  stop() {
    clearInterval(this.playing);
    this.playing = null;
  }

  toggle() {
    const { board } = this;
    if (this.playing) return this.go(board.stepNumber);
    const last = () => board.story.steps.length - 1;
    this.playing = setInterval(() => {
      if (!board.story || !board.root.isConnected) return this.stop();
      if (board.stepNumber + 1 >= last()) this.stop();
      board.showStep(board.stepNumber + 1);
    }, board.story.pace);
    board.showStep(board.offers("player") && board.stepNumber < last() ? board.stepNumber : 0);
  }

  render() {
    const { board } = this;
    const steps = board.story?.steps ?? [];
    const player = board.offers("player");
    this.root.hidden = !player && !board.offers("tabs");
    if (this.root.hidden) return;
    const titles = player ? null : steps.map(({ title }) => title);
    refill(this.root, [titles, Boolean(this.playing), board.offers("side_by_side")], () => (player ? this.player() : this.tabs(titles)));
    if (player) {
      this.scrubber.max = steps.length - 1;
      this.scrubber.value = board.stepNumber;
      this.readout.textContent = board.step?.title ?? "";
      return;
    }
    this.root.querySelectorAll(".step").forEach((tab, i) => {
      tab.setAttribute("aria-pressed", !board.sideBySide && i === board.stepNumber);
      refill(tab.lastChild, [steps[i].figures], () => [explained(steps[i].figures, true)]);
    });
    this.root.querySelector(".compare")?.setAttribute("aria-pressed", board.sideBySide);
  }

  play() {
    const label = this.playing ? "Pause" : "Play";
    return button("Play or pause", () => this.toggle(), { icon: label.toLowerCase(), text: label, class: "play" });
  }

  tabs(titles) {
    const { board } = this;
    const tabs = titles.map((title, i) =>
      element("button", { type: "button", class: "step", "aria-label": title, onclick: () => this.go(i) }, element("strong", {}, title), element("small")));
    const compare = () => {
      this.stop();
      board.look({ side_by_side: !board.sideBySide });
    };
    return [
      element("div", { class: "steps", role: "group", "aria-label": "Stage" }, tabs),
      this.play(),
      board.offers("side_by_side") && button("Side by side", compare, { icon: "panes", text: "Side by side", class: "compare" }),
    ];
  }

  player() {
    const nudge = (label, icon, by) => button(label, () => this.go(this.board.stepNumber + by), { icon });
    return [this.play(), nudge("One step back", "back", -1), nudge("One step on", "forward", 1), this.scrubber, this.readout];
  }
}
