import "@fontsource-variable/inter/wght.css";
import "./ui/kit/theme.css";
import { keepNewsAsReports } from "./state/operation/inbox";
import { keepPlanned } from "./state/planning";
import { restoreAndKeepSaved } from "./state/saving/saving";
import { keepThemeApplied } from "./ui/shell/theme";
import { solveLive, warmUpSolver } from "./worker/solvers";

warmUpSolver();
keepThemeApplied();
keepNewsAsReports();
// The screen's code loads while the planner starts, so that neither waits for the other.
const screen = import("./ui/App");
// Not a top-level await: the screen's code imports from this chunk, and would wait on it for ever.
restoreAndKeepSaved().then(async () => {
  keepPlanned(solveLive);
  (await screen).showApp();
  (await import("./state/operation/draft")).keepDrafted();
});
