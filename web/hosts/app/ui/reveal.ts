/** Brings a heading or a control to the top of the window, unless it is in view, and gives it the focus. */
export function reveal(id: string): void {
  const element = document.getElementById(id);
  if (!element) return;
  const { top } = element.getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) element.scrollIntoView();
  element.focus({ preventScroll: true });
}
