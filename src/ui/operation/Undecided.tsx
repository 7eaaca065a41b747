import type { ReactElement } from "react";
import { countOf } from "../../domain/format";
import { Notice } from "../kit/Notice";
import { TabLink } from "../shell/navigation";

/** Why nothing can be issued yet. */
export function Undecided({ sites }: { sites: number }): ReactElement | null {
  if (sites === 0) return null;
  return (
    <Notice tone="danger">
      First say go or shelter for {countOf(sites, "site")} whose flooding is not assessed.{" "}
      <TabLink tab="order">Decide in the order</TabLink>
    </Notice>
  );
}
