import type { ComponentProps, ReactNode } from "react";

/** A button that does nothing while it `isOff`. It is not `disabled`, which would drop the keyboard's focus. */
export function SendButton({
  isOff,
  onClick,
  ...props
}: ComponentProps<"button"> & { isOff: boolean }): ReactNode {
  return (
    <button
      type={onClick ? "button" : "submit"}
      className="veilgate-button"
      aria-disabled={isOff}
      onClick={(event) => (isOff ? event.preventDefault() : onClick?.(event))}
      {...props}
    />
  );
}
