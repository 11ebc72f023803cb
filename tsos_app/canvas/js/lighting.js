// Which nodes are lit as having moved: for a moment after a step or a change, or while it is held.

const MOMENT_MS = 1700;

export class Lighting {
  moment = null;
  heldEffect = null;

  constructor(board) {
    this.board = board;
  }

  // Called at each rendering. It lights what is new: a change's effect, or a step that the user went to.
  notice() {
    const { state, stepNumber, step, sideBySide, graph } = this.board;
    const effect = state.unsettled ? null : state.effect;
    const hasStepped = this.step !== undefined && stepNumber !== this.step;
    if (hasStepped || graph !== this.graph || state.unsettled) this.moment = this.heldEffect = null;
    if (effect && effect.id !== this.effectId) this.begin(effect.nodes);
    else if (hasStepped && !sideBySide) this.begin(this.changedIn(step?.pictures[0]));
    Object.assign(this, { step: stepNumber, graph, effectId: state.effect?.id });
  }

  begin(nodes) {
    clearTimeout(this.timer);
    this.moment = nodes?.length ? nodes : null;
    if (!this.moment) return;
    this.timer = setTimeout(() => {
      if (!this.moment) return;
      this.moment = null;
      if (!this.nodesIn(this.board.panes.at(-1))) this.board.panes.at(-1).fadeOut(700);
      this.board.render();
    }, MOMENT_MS);
  }

  get holdsEffect() {
    return Boolean(this.heldEffect) && this.heldEffect.id === this.board.state.effect?.id;
  }

  toggleEffect() {
    [this.heldEffect, this.moment] = [this.holdsEffect ? null : this.board.state.effect, null];
    this.board.render();
  }

  changedIn(picture) {
    const isShown = this.board.offers("tabs") && !this.board.state.view.hidden_marks.includes("changed");
    return isShown && picture?.changed?.length ? picture.changed : null;
  }

  // Side by side, the last picture would otherwise look just like the first.
  heldIn(pane) {
    return this.board.state.view.hold_lit || this.board.sideBySide ? this.changedIn(pane.picture) : null;
  }

  nodesIn(pane) {
    const passing = this.holdsEffect ? this.heldEffect.nodes : this.moment;
    return (pane === this.board.panes.at(-1) ? passing : null) ?? this.heldIn(pane);
  }
}
