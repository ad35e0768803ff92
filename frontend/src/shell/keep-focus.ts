/**
 * When the focused control goes away, as a button does once its work is done, the browser drops the focus to the body.
 * This moves it to the nearest part of the page that remains, until the function that it returns is called.
 */
export function keepFocus(): () => void {
  let path: HTMLElement[] = [];
  const remember = (event: Event): void => {
    path = event.composedPath().filter((target) => target instanceof HTMLElement);
  };
  const observer = new MutationObserver(() => {
    if (path[0]?.isConnected !== false || document.activeElement !== document.body) return;
    const heir = path.find(
      (element) => element.isConnected && element.matches("article, form, section, main"),
    );
    const target = heir ?? document.querySelector("main");
    target?.setAttribute("tabindex", "-1");
    target?.focus({ preventScroll: true });
  });
  addEventListener("focusin", remember);
  observer.observe(document.body, { childList: true, subtree: true });
  return () => {
    removeEventListener("focusin", remember);
    observer.disconnect();
  };
}
