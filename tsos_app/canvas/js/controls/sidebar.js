// The communities as chips, and under them what the user should know about this answer.

import { breakable, button, element, refill } from "../dom.js";
import { OTHER } from "../drawing/nodes.js";
import { shortened } from "../drawing/paint-names.js";
import { Notices } from "./notices.js";
import { Scope } from "./scope.js";
import { explained } from "./terms.js";

const keyFor = (slot, place) => (slot === OTHER ? " (key O)" : place < 10 ? ` (key ${(place + 1) % 10})` : "");

export class Sidebar {
  constructor(board) {
    this.board = board;
    this.hint = element("p", { class: "hint" });
    this.chips = element("div", { class: "chips", role: "group", "aria-label": "Communities", onscroll: () => this.cueHiddenChips() });
    this.more = element("button", { type: "button", class: "more", hidden: "" });
    new ResizeObserver(() => requestAnimationFrame(() => this.cueHiddenChips())).observe(this.chips);
    this.actions = element("div", { class: "actions" });
    this.parts = [new Scope(board), new Notices(board)];
    const heading = element("div", { class: "sidebar-heading" }, element("strong", {}, "Communities"), element("span", {}, explained("seeds · size", true)));
    this.root = element("div", { class: "sidebar" }, heading, this.hint, this.chips, this.more, this.actions, this.parts.map(({ root }) => root));
  }

  // Other comes last, and only where a node may belong to none.
  get entries() {
    const { communities, other } = this.board.state;
    return other === null ? communities : [...communities, { slot: OTHER, name: other }];
  }

  add() {
    const { state, palette } = this.board;
    const slot = palette.findIndex((_, free) => !state.communities.some(({ slot }) => slot === free));
    this.board.send("add_community", { slot });
    this.chips.querySelector(".active")?.scrollIntoView({ block: "nearest" });
  }

  render() {
    const { board } = this;
    const { state } = board;
    const isEditable = board.offers("editing");
    this.root.hidden = !board.offers("chips");
    this.actions.hidden = !isEditable;
    this.hint.textContent = state.view.active === OTHER && isEditable ? "Click nodes that are in none of your communities." : state.hint;
    if (!this.renaming) {
      refill(this.chips, [this.entries, isEditable, board.theme.other], () => this.entries.map((entry) => this.chip(entry)));
      this.count();
      this.showVerdicts();
    }
    const active = state.communities.find(({ slot }) => slot === state.view.active);
    refill(this.actions, [active, state.communities.length], () => this.actionsOn(active));
    for (const part of this.parts) part.render();
    this.cueHiddenChips();
  }

  cueHiddenChips() {
    const lowest = (this.chips.querySelector(".other")?.getBoundingClientRect().top ?? this.chips.getBoundingClientRect().bottom) + 8;
    const hidden = [...this.chips.children].filter((chip) => !chip.matches(".other") && chip.getBoundingClientRect().bottom > lowest).length;
    this.more.hidden = this.chips.scrollHeight <= this.chips.clientHeight + 1;
    this.more.textContent = hidden ? `${hidden} more below ▾` : "Back to the top ▴";
    this.more.onclick = () => this.chips.scrollTo({ top: hidden ? this.chips.scrollTop + 0.7 * this.chips.clientHeight : 0, behavior: "smooth" });
  }

  count() {
    const { state, step } = this.board;
    const seeds = new Map();
    for (const slot of state.seeds.values()) seeds.set(slot, (seeds.get(slot) ?? 0) + 1);
    this.entries.forEach(({ slot, name }, i) => {
      const chip = this.chips.children[i];
      const [count, size] = [seeds.get(slot) ?? 0, step?.sizes?.[slot]?.toLocaleString("en")];
      chip.classList.toggle("active", slot === state.view.active);
      chip.firstChild.setAttribute("aria-pressed", slot === state.view.active);
      const none = slot === OTHER ? size ?? "" : state.hidden_slots.includes(slot) ? "outside" : "no seed";
      chip.querySelector(".count").textContent = count ? [count, size].filter(Boolean).join(" · ") : none;
      const facts = [`${count} ${count === 1 ? "seed" : "seeds"}`, size && `${size} ${size === "1" ? "member" : "members"}`].filter(Boolean).join(" and ");
      chip.firstChild.title = `${name}: ${facts}${keyFor(slot, i)}`;
    });
  }

  // They are of the last stage, and come a moment after the answer.
  showVerdicts() {
    const { afterthoughts, step, story, sideBySide } = this.board;
    const isLast = sideBySide || step === story?.steps.at(-1);
    this.entries.forEach(({ slot }, i) => {
      const place = this.chips.children[i]?.querySelector(".verdict");
      const isTested = isLast && step?.sizes?.[slot] !== undefined && this.board.state.answer;
      const verdict = isTested ? afterthoughts.current?.verdicts[slot] ?? "" : "";
      if (place) place.textContent = place.dataset.verdict = verdict;
    });
  }

  // The count stands outside the button, so that the button's name is just what it shows.
  chip({ slot, name }) {
    const { board } = this;
    const colour = slot === OTHER ? board.theme.other : board.palette[slot];
    const choose = element(
      "button", { type: "button", class: "choose", onclick: () => board.look({ active: slot }) },
      element("span", { class: "dot", style: `background:${colour}` }), element("span", { class: "name" }, breakable(shortened(name, 48))),
    );
    const chip = element("div", { class: slot === OTHER ? "chip other" : "chip", style: `--colour:${colour}` }, choose, element("span", { class: "count" }));
    if (!board.offers("editing")) return chip;
    if (slot !== OTHER) chip.append(element("span", { class: "verdict" }));
    if (slot !== OTHER) choose.addEventListener("dblclick", () => this.rename(slot, name));
    chip.append(button(`Open the card of ${name}`, () => board.send("card", { slot }), { icon: "forward", class: "open" }));
    return chip;
  }

  actionsOn(active) {
    const { board } = this;
    const adder = button("Add a community", () => this.add(), { icon: "add", text: "Add a community", class: "adder" });
    adder.disabled = board.state.communities.length >= board.palette.length;
    if (!active) return [adder];
    const { slot, name } = active;
    const onchange = ({ target }) => board.send("recolour_community", { slot, colour: target.value });
    return [
      adder,
      element("input", { type: "color", value: board.palette[slot], "aria-label": `Colour of ${name}`, title: `Colour of ${name}`, onchange }),
      button(`Rename ${name}`, () => this.rename(slot, name), { icon: "rename", class: "edit" }),
      button(`Remove ${name}`, () => board.send("remove_community", { slot }), { icon: "clear", class: "edit" }),
    ];
  }

  rename(slot, name) {
    const finish = (keep) => {
      if (!this.renaming) return;
      this.renaming = false;
      this.chips.filledFor = null;
      const wanted = field.value.trim().toWellFormed();
      if (keep && wanted && wanted !== name) this.board.send("rename_community", { slot, name: wanted });
      else this.render();
    };
    const field = element("input", {
      value: name, maxlength: 200, "aria-label": "Name of the community", onblur: () => finish(true),
      onkeydown: (event) => {
        event.stopPropagation();
        // An input method's own Enter and Escape end its composing, and not the renaming.
        const isComposing = event.isComposing || event.keyCode === 229;
        if (!isComposing && (event.key === "Enter" || event.key === "Escape")) finish(event.key === "Enter");
      },
    });
    this.renaming = true;
    this.chips.children[this.entries.findIndex((entry) => entry.slot === slot)].replaceChildren(field);
    field.select();
  }
}
