import type { ReactElement } from "react";
import type { Advisory } from "../../domain/hazards";
import { PasteDialog } from "./PasteDialog";
import { ProposalDialog } from "./ProposalDialog";

export default function AdvisoryDialog({ showing }: { showing: Advisory | "paste" }): ReactElement {
  return showing === "paste" ? (
    <PasteDialog />
  ) : (
    <ProposalDialog key={`${showing.stormName} ${showing.number}`} advisory={showing} />
  );
}
