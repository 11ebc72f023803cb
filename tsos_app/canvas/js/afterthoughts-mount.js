// The entry of the afterthoughts' component. Like a board's, it only hands over to the code that is there.

export default function handOver(component) {
  if (!window.tsosStore?.hearAfterthoughts?.(component)) setTimeout(() => handOver(component), 50);
}
