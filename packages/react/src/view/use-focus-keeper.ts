import { type RefObject, useEffect, useRef } from "react";

const CHECKED_EVERY_MS = 200;
/** A dialog that the control opened may take this many checks to close. */
const CHECKS = 15;

/**
 * When the widget removes the control that had the focus, the panel takes it, so that it never falls to the body. The
 * panel takes it from nothing else.
 */
export function useFocusKeeper(): RefObject<HTMLDivElement | null> {
  const panel = useRef<HTMLDivElement>(null);
  const focused = useRef<Element>(null);

  useEffect(() => {
    const section = panel.current?.closest(".veilgate");
    // A frame that takes the focus tells its page only by the window's `blur`.
    const noteFocus = (): void => {
      if (section?.contains(document.activeElement)) focused.current = document.activeElement;
    };
    section?.addEventListener("focusin", noteFocus);
    addEventListener("blur", noteFocus);
    return () => {
      section?.removeEventListener("focusin", noteFocus);
      removeEventListener("blur", noteFocus);
    };
  }, []);

  useEffect(() => {
    if (focused.current?.isConnected !== false) return;
    let checksLeft = CHECKS;
    const check = (): void => {
      const isLost = document.activeElement === document.body;
      if (!isLost && checksLeft-- > 0) return;
      clearInterval(timer);
      focused.current = null;
      if (isLost) panel.current?.focus({ preventScroll: true });
    };
    const timer = setInterval(check, CHECKED_EVERY_MS);
    check();
    return () => clearInterval(timer);
  });

  return panel;
}
