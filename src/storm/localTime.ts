/** "Fri, Sep 12, 6:15 AM CDT". */
export function formatLocalTime(time: string, timeZone: string): string {
  return new Date(time)
    .toLocaleString("en-US", {
      timeZone,
      weekday: "short",
      month: "short",
      day: "numeric",
      hour: "numeric",
      minute: "2-digit",
      timeZoneName: "short",
    })
    .replace(/\s/g, " ");
}
