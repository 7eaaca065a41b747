import { type ReactElement, useEffect, useMemo, useState } from "react";
import {
  type DoorProgress,
  progressOf,
  type ReceiverProgress,
  type SiteProgress,
} from "../../analysis/operation/progress";
import { indexOf } from "../../analysis/operation/timetableIndex";
import { sitesById } from "../../analysis/siteIndex";
import { leftByTimetable } from "../../analysis/tables/leftBehind";
import type { Timetabled } from "../../domain/operationRecord";
import type { Left } from "../../domain/timetable";
import { useView } from "../../state/viewStore";
import { Button } from "../kit/Button";
import { DataTable } from "../kit/DataTable";
import { LEFT_CELLS } from "../results/columns";
import { useSiteRows } from "../results/selection";
import { reportColumn } from "./filters";
import { arrivalColumns, departureColumns, draftColumns, draftSiteColumns } from "./progressColumns";
import { ReceiverDialog, SenderDialog } from "./reports/SiteDialog";
import type { TimetableProps } from "./WithTimetable";

function LeftTable({ timetabled }: { timetabled: Timetabled }): ReactElement {
  return (
    <DataTable
      {...useSiteRows<Left>(({ site }) => site)}
      label="Patients that the timetable leaves"
      {...leftByTimetable(timetabled)}
      cells={LEFT_CELLS}
      rowKey={(left) => `${left.patientType} ${left.reason} ${left.site}`}
      pageSize={4}
    />
  );
}

/** Who is left, then each sending site or each receiver. Once the timetable is issued, this is the ledger. */
export function ProgressTables({ timetabled, operation: state }: TimetableProps): ReactElement {
  const { sites, receivers } = useMemo(() => progressOf(timetabled, state), [timetabled, state]);
  const [showsReceivers, setShowsReceivers] = useState(false);
  const [chosen, setChosen] = useState("");
  const role = useView(({ selection }) =>
    selection?.kind === "site" ? sitesById(timetabled.inputs.sites).get(selection.site)?.role : undefined,
  );
  useEffect(() => {
    if (role === "receiving" || role === "evacuating") setShowsReceivers(role === "receiving");
  }, [role]);
  const pencil = reportColumn<DoorProgress>(
    ({ site }) => indexOf(timetabled).nameOf(site),
    ({ site }) => setChosen(site),
  );
  const [sender, receiver] = [sites.find(({ site }) => site === chosen), receivers.find(({ site }) => site === chosen)];
  const bySite = { ...useSiteRows<DoorProgress>(({ site }) => site), pageSize: 30 };
  const onClose = (): void => setChosen("");
  return (
    <>
      {timetabled.timetable.unserved.length > 0 && <LeftTable timetabled={timetabled} />}
      <div className="row table-filters">
        <Button small aria-pressed={!showsReceivers} onClick={() => setShowsReceivers(false)}>
          Sending sites
        </Button>
        <Button small aria-pressed={showsReceivers} onClick={() => setShowsReceivers(true)}>
          Receivers
        </Button>
      </div>
      {showsReceivers ? (
        <DataTable<ReceiverProgress>
          {...bySite}
          key="receivers"
          label="Receivers of the timetable"
          columns={state ? [...arrivalColumns(state), pencil] : draftColumns(timetabled, "Receiver", "arrival")}
          rows={receivers}
          empty="Nobody is moved."
        />
      ) : (
        <DataTable<SiteProgress>
          {...bySite}
          label="Sending sites"
          columns={state ? [...departureColumns(state), pencil] : draftSiteColumns(timetabled)}
          rows={sites}
          empty="No site is ordered out."
        />
      )}
      {state && !showsReceivers && sender && <SenderDialog door={sender} {...{ state, onClose }} />}
      {state && showsReceivers && receiver && <ReceiverDialog door={receiver} {...{ state, onClose }} />}
    </>
  );
}
