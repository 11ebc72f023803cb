// Mouse, pen and touch on a pane: tap, drag a node, pan, pinch, wheel and lasso.
// One finger scrolls the page, unless it draws or has rested on a node. Two move the picture.

import { sketchPress } from "./sketching.js";

const TAP_SLOP = { mouse: 5, pen: 8, touch: 10 };
const SMALLEST_DRAGGABLE = 3;
const HOLD_MS = 350;

export function attachGestures(pane) {
  const { board, surface } = pane;
  const fingers = new Map();
  let gesture = null;
  const pointOf = (event) => {
    const box = surface.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  };

  surface.addEventListener("pointerdown", (event) => {
    if (!board.graph || pane.isUnsized || event.button > 1) return;
    surface.setPointerCapture(event.pointerId);
    fingers.set(event.pointerId, pointOf(event));
    gesture?.cancel?.();
    gesture = fingers.size > 1 ? pinch(pane, fingers) : press(pane, pointOf(event), event);
  });
  surface.addEventListener("pointermove", (event) => {
    if (!board.graph) return;
    if (!fingers.has(event.pointerId)) return board.tooltip.show(pane, pane.nodeAt(pointOf(event)));
    fingers.set(event.pointerId, pointOf(event));
    gesture = gesture?.move(pointOf(event), event) ?? gesture;
  });
  surface.addEventListener("touchmove", (event) => {
    if (event.cancelable && (fingers.size > 1 || gesture?.keepsFinger)) event.preventDefault();
  }, { passive: false });
  const lift = (finish) => (event) => {
    if (!fingers.delete(event.pointerId)) return;
    gesture?.[finish]?.(event);
    gesture = null;
  };
  surface.addEventListener("pointerup", lift("end"));
  surface.addEventListener("pointercancel", lift("cancel"));
  surface.addEventListener("pointerleave", (event) => event.pointerType === "touch" || board.tooltip.hide());
  surface.addEventListener("wheel", (event) => {
    if (!board.graph) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    board.camera.zoomAt(pane.frame, pointOf(event), Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002)));
    board.cameraMoved();
  }, { passive: false });
}

// A press is a tap until it travels; then it becomes the gesture that fits its tool and place.
function press(pane, start, { pointerType, button, timeStamp }) {
  const { board } = pane;
  const slop = TAP_SLOP[pointerType] ?? TAP_SLOP.mouse;
  const node = pane.nodeAt(start, slop);
  if (board.offers("sketch") && button === 0) return { ...sketchPress(pane, start, slop), keepsFinger: node !== null };
  const isTouch = pointerType === "touch";
  const isLasso = board.state.view.tool === "lasso";
  const holdsNode = node !== null && pane.frame.radius >= SMALLEST_DRAGGABLE && board.offers("drag");
  return {
    keepsFinger: isLasso || pointerType === "pen",
    move(point, event) {
      if (holdsNode && event.timeStamp - timeStamp > HOLD_MS) this.keepsFinger = true;
      if (Math.hypot(point[0] - start[0], point[1] - start[1]) < slop) return null;
      board.tooltip.hide();
      if (isTouch && !this.keepsFinger) return { move() {} };
      const kind = button === 1 ? pan : isLasso ? lasso : holdsNode ? drag : pan;
      const next = kind(pane, start, node);
      next.move(point);
      return { ...next, keepsFinger: true };
    },
    end({ altKey }) {
      if (button !== 0) return;
      if (board.offers("overview") && node !== null) return board.send("card", { slot: pane.picture.slots[node] });
      if (board.offers("edges")) {
        const edge = board.graph.nearestEdge(pane.frame.toWorld(start), (2 * slop) / pane.frame.scale);
        if (edge !== null) board.send("edge", { edge });
        return;
      }
      board.useTool(node, altKey);
      board.tooltip.show(pane, node, isTouch);
    },
  };
}

function pan(pane, last) {
  return {
    move(point) {
      pane.board.camera.pan(pane.frame, point[0] - last[0], point[1] - last[1]);
      last = point;
      pane.board.cameraMoved();
    },
  };
}

function drag(pane, start, node) {
  const { board } = pane;
  const held = pane.frame.toScreen(board.graph.place(node)).map((value, axis) => value - start[axis]);
  board.dragging = true;
  return {
    move(point) {
      board.graph.move(node, pane.frame.toWorld([point[0] + held[0], point[1] + held[1]]));
      board.paintSoon("paint");
    },
    end() {
      const [x, y] = board.graph.place(node);
      board.dragging = false;
      board.send("move", { node, x, y });
    },
    cancel() {
      board.dragging = false;
      board.render();
    },
  };
}

function lasso(pane, start) {
  const outline = [start];
  const cancel = () => pane.lasso.removeAttribute("points");
  return {
    cancel,
    move(point) {
      outline.push(point);
      pane.lasso.setAttribute("points", outline.join(" "));
    },
    end({ shiftKey, altKey }) {
      cancel();
      const { board } = pane;
      const nodes = board.graph.nodesInside(outline.map(pane.frame.toWorld));
      board.seed(nodes, shiftKey || altKey ? null : board.state.view.active);
    },
  };
}

function pinch(pane, fingers) {
  const measure = () => {
    const [[ax, ay], [bx, by]] = fingers.values();
    return { middle: [(ax + bx) / 2, (ay + by) / 2], spread: Math.hypot(ax - bx, ay - by) || 1 };
  };
  let last = measure();
  return {
    move() {
      const now = measure();
      pane.board.camera.pan(pane.frame, now.middle[0] - last.middle[0], now.middle[1] - last.middle[1]);
      pane.board.camera.zoomAt(pane.frame, now.middle, now.spread / last.spread);
      pane.board.camera.keepInSight();
      last = now;
      pane.board.cameraMoved();
    },
  };
}
