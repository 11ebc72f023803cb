// The entry of a sheet's component. Like a board's, it only hands over to the code that is there.

export default function handOver(component) {
  if (!window.tsosStore?.mountSheet?.(component)) setTimeout(() => handOver(component), 50);
}
