import { Check } from "lucide-react";
import { type ReactElement, useState } from "react";
import { countOf } from "../../../domain/format";
import type { Message } from "../../../domain/timetable";
import { Button } from "../../kit/Button";
import { Notice } from "../../kit/Notice";

interface MessagesProps {
  messages: Message[];
  /** What each copy begins with, such as "Issue 2". Without it the orders are only proposed, and cannot be copied. */
  heading?: string;
}

/** One for each team, site, receiver or staging area that must act differently. */
export function Messages({ messages, heading }: MessagesProps): ReactElement {
  const [copied, setCopied] = useState<Message[]>([]);
  const [isRefused, setRefused] = useState(false);
  const copy = async (some: Message[]): Promise<void> => {
    try {
      await navigator.clipboard.writeText(some.map(({ to, text }) => `${heading}, to ${to}:\n${text}`).join("\n\n"));
      setCopied([...new Set([...copied, ...some])]);
    } catch {
      setRefused(true);
    }
  };
  if (messages.length === 0) return <p className="muted">Nobody has to act differently.</p>;
  return (
    <>
      {isRefused && <Notice tone="warning">This browser refused to copy. Select the text, and copy it by hand.</Notice>}
      {heading && (
        <div className="row">
          <Button small onClick={() => copy(messages)}>
            Copy all
          </Button>
          <span className="hint" role="status">
            {copied.length} of {countOf(messages.length, "message")} copied
          </span>
        </div>
      )}
      <ul className="plain-list action-list" aria-label="Messages">
        {messages.map((message) => (
          <li key={`${message.kind} ${message.site} ${message.to} ${message.text}`}>
            <p className="message">
              <strong>{message.to}</strong>
              {message.phone && <span className="muted"> ({message.phone})</span>}
              {`\n${message.text}`}
            </p>
            {heading && (
              <Button small aria-label={`Copy the message to ${message.to}`} onClick={() => copy([message])}>
                {copied.includes(message) && <Check role="img" aria-label="copied" />} Copy
              </Button>
            )}
          </li>
        ))}
      </ul>
    </>
  );
}
