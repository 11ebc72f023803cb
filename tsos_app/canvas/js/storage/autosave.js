// The entry of the component that keeps the work in the browser. It joins the keeper to the page,
// and says whether closing the page would lose anything.

import { isOutdated } from "../sync/version.js";
import { Keeper, STATE } from "./keeper.js";
import { WidgetWatch } from "./widget-watch.js";

function channelToOtherTabs() {
  try {
    return new BroadcastChannel("tsos-explorer");
  } catch {
    return { postMessage() {} }; // a browser that refuses storage may refuse this too
  }
}

class Autosave {
  otherTabs = channelToOtherTabs();
  keeper = new Keeper(() => this.otherTabs.postMessage(null));
  widgets = new WidgetWatch();

  constructor() {
    this.otherTabs.onmessage = () => this.keeper.check();
    addEventListener("focus", () => this.keeper.check({ isUserBack: true }));
    addEventListener("beforeunload", (event) => this.isAtRisk && event.preventDefault());
  }

  // Where the user's latest work is: "on its way" to Python and back, in the "address", in the
  // "browser", or only on the "server". It is "" while there is none.
  get whereabouts() {
    const { order, state } = this.keeper;
    const isOnItsWay = window.tsosStore.exploreChannel?.hasChangesAfter(order.applied) || this.widgets.isUnanswered;
    if (isOnItsWay) return "on its way";
    if (state === STATE.none) return "";
    if (order.work?.entry.linked) return "address";
    return state === STATE.kept ? "browser" : "server";
  }

  get isAtRisk() {
    return ["on its way", "server"].includes(this.whereabouts);
  }

  // The board hears of a run before the keeper does.
  get isBusy() {
    return this.keeper.isBusy || window.tsosStore.exploreChannel?.acknowledged > this.keeper.order.applied;
  }

  receive(order, transmit) {
    if (order.work?.head !== this.keeper.order?.work?.head) this.widgets.answered();
    this.keeper.receive(order, transmit);
  }
}

export default function ({ data, parentElement, setStateValue }) {
  if (isOutdated(data.version)) return;
  const autosave = (window.tsosStore.autosave ??= new Autosave());
  autosave.receive(data, (report) => parentElement.isConnected && setStateValue("report", report));
}
