import Router from "next/router";
import type { ComponentProps, MouseEvent, ReactNode } from "react";

/** A link that keeps the shell. Next's own fetches a page's code on hover, even with `prefetch` off. */
export function PageLink({ href, ...props }: ComponentProps<"a"> & { href: string }): ReactNode {
  function follow(event: MouseEvent): void {
    const wantsNewTab = event.metaKey || event.ctrlKey || event.shiftKey || event.altKey;
    if (wantsNewTab) return;
    event.preventDefault();
    void Router.push(href);
  }
  return <a {...props} href={href} onClick={follow} />;
}
