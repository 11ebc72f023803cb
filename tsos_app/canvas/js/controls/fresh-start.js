// Each screen of the lesson starts at the top of the page, with the whole network in view.

export class FreshStart {
  constructor(board) {
    this.board = board;
  }

  render() {
    const { board } = this;
    if (!board.offers("paging")) return;
    const address = new URLSearchParams(board.scene.query);
    const screen = ["step", "case", "reveal"].map((field) => address.get(field)).join(" ");
    if (screen === this.screen && board.graph === this.graph) return;
    if (screen !== this.screen) document.querySelector("[data-testid=stMain]")?.scrollTo(0, 0);
    Object.assign(this, { screen, graph: board.graph });
    board.camera?.fit();
    board.tooltip.hide();
  }
}
