import { type ReactElement, useState } from "react";

export interface TextInputProps {
  label: string;
  value: string;
  /** Called on Enter or on leaving the box, never with blank text. */
  onChange: (value: string) => void;
  className?: string;
  id?: string;
}

export function TextInput({ label, value, onChange, ...rest }: TextInputProps): ReactElement {
  const [draft, setDraft] = useState<string | null>(null);
  const commit = (): void => {
    const text = draft?.trim();
    setDraft(null);
    if (text && text !== value) onChange(text);
  };
  return (
    <input
      {...rest}
      type="text"
      aria-label={label}
      maxLength={200}
      value={draft ?? value}
      onChange={(event) => setDraft(event.target.value)}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key === "Enter") commit();
        if (event.key === "Escape") setDraft(null);
      }}
    />
  );
}
