// The communities as chips, and under them what the user should know about this answer.

import { button, element, refill } from "../dom.js";

// A long name loses its middle, not its end.
function halves(name) {
  const letters = [...name];
  return letters.length > 22 ? [letters.slice(0, -6).join(""), letters.slice(-6).join("")] : [name];
}

export class Sidebar {
  constructor(board) {
    this.board = board;
    this.hint = element("p", { class: "hint" });
    this.chips = element("div", { class: "chips", role: "group", "aria-label": "Communities" });
    this.adder = button("Add a community", () => this.add(), { icon: "add", text: "Add a community", class: "adder" });
    this.notices = element("div", { class: "notices", role: "status" });
    const heading = element("div", { class: "sidebar-heading" }, element("strong", {}, "Communities"), element("span", {}, "seeds · size"));
    this.root = element("div", { class: "sidebar" }, heading, this.hint, this.chips, this.adder, this.notices);
  }

  add() {
    const { state, palette } = this.board;
    const slot = palette.findIndex((_, free) => !state.communities.some(({ slot }) => slot === free));
    this.board.send("add_community", { slot });
    this.chips.lastElementChild?.scrollIntoView({ block: "nearest" });
  }

  render() {
    const { board } = this;
    const { state } = board;
    this.root.hidden = !board.offers("chips");
    this.adder.hidden = !board.offers("editing");
    this.adder.disabled = state.communities.length >= board.palette.length;
    this.hint.textContent = state.hint;
    if (!this.renaming) {
      refill(this.chips, [state.communities, board.offers("editing")], () => state.communities.map((community, i) => this.chip(community, i)));
      this.count();
    }
    refill(this.notices, [state.notices, state.pointers], () => [
      state.pointers.map((pointer, i) => this.pointer(pointer, i)),
      state.notices.map((notice) => this.notice(notice)),
    ]);
  }

  count() {
    const { state, step } = this.board;
    const seeds = new Map();
    for (const slot of state.seeds.values()) seeds.set(slot, (seeds.get(slot) ?? 0) + 1);
    state.communities.forEach(({ slot }, i) => {
      const chip = this.chips.children[i];
      const [count, size] = [seeds.get(slot) ?? 0, step?.sizes?.[slot]];
      chip.classList.toggle("active", slot === state.view.active);
      chip.firstChild.setAttribute("aria-pressed", slot === state.view.active);
      chip.querySelector(".count").textContent = !count ? "no seed" : size === undefined ? `${count}` : `${count} · ${size.toLocaleString("en")}`;
    });
  }

  chip({ slot, name }, place) {
    const { board } = this;
    const key = place < 10 ? ` (key ${(place + 1) % 10})` : "";
    const choose = element(
      "button",
      { type: "button", class: "choose", "aria-label": name, title: name + key, onclick: () => board.look({ active: slot }) },
      element("span", { class: "dot", style: `background:${board.palette[slot]}` }),
      element("span", { class: "name" }, halves(name).map((half) => element("span", {}, half))),
      element("span", { class: "count" }),
    );
    const chip = element("div", { class: "chip", style: `--colour:${board.palette[slot]}` }, choose);
    if (!board.offers("editing")) return chip;
    choose.addEventListener("dblclick", () => this.rename(chip, slot, name));
    chip.append(
      button(`Rename ${name}`, () => this.rename(chip, slot, name), { icon: "rename", class: "edit" }),
      button(`Remove ${name}`, () => board.send("remove_community", { slot }), { icon: "remove", class: "edit" }),
    );
    return chip;
  }

  rename(chip, slot, name) {
    const finish = (keep) => {
      if (!this.renaming) return;
      this.renaming = false;
      this.chips.filledFor = null;
      const wanted = field.value.trim();
      if (keep && wanted && wanted !== name) this.board.send("rename_community", { slot, name: wanted });
      else this.render();
    };
    const field = element("input", {
      value: name, maxlength: 200, "aria-label": "Name of the community", onblur: () => finish(true),
      onkeydown: (event) => {
        event.stopPropagation();
        if (event.key === "Enter" || event.key === "Escape") finish(event.key === "Enter");
      },
    });
    this.renaming = true;
    chip.replaceChildren(field);
    field.select();
  }

  pointer({ node, reason }, place) {
    const name = this.board.graph?.labels[node] ?? "";
    return element(
      "button", { type: "button", class: "notice pointer", title: "Zoom to this node", onclick: () => this.board.find(node) },
      element("strong", {}, `${place + 1}. Label ${name}`), element("span", {}, reason),
    );
  }

  notice({ text, level, action, label }) {
    const act = action && button(label, () => this.board.send("action", { name: action }), { text: label });
    return element("div", { class: `notice ${level}` }, element("span", {}, text), act);
  }
}
