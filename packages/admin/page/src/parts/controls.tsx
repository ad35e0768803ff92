import { type ReactNode, useId } from "react";
import { useAnswer } from "../data/hooks.js";
import { Icon } from "./icon.js";

export function Heading({
  title,
  about,
  children,
}: {
  title: string;
  about: string;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="heading">
      <div>
        <h1>{title}</h1>
        <p>{about}</p>
      </div>
      {children && <div className="row">{children}</div>}
    </div>
  );
}

interface SearchProps {
  label: string;
  action?: string;
  onSearch(text: string | undefined): void;
}

/** It searches on Enter, since a search may have to read the whole list. */
export function Search({ label, action = "Search", onSearch }: SearchProps): ReactNode {
  return (
    <form
      className="search"
      onSubmit={(event) => {
        event.preventDefault();
        onSearch(String(new FormData(event.currentTarget).get("text")).trim() || undefined);
      }}
    >
      <Icon name="search" />
      <input
        type="search"
        name="text"
        aria-label={label}
        placeholder={label}
        autoComplete="off"
        spellCheck={false}
        onChange={({ target }) => target.value === "" && onSearch(undefined)}
      />
      <button type="submit">{action}</button>
    </form>
  );
}

interface ChoiceProps<Value extends string> {
  label: string;
  options: Record<Value, string>;
  value: Value;
  onChange(value: NoInfer<Value>): void;
}

export function Choice<Value extends string>({
  label,
  options,
  value,
  onChange,
}: ChoiceProps<Value>): ReactNode {
  const name = useId();
  return (
    <fieldset className="choice" aria-label={label}>
      {(Object.keys(options) as Value[]).map((option) => (
        <label key={option}>
          <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
          {options[option]}
        </label>
      ))}
    </fieldset>
  );
}

interface FieldProps {
  label: string;
  help?: string | undefined;
  children(control: { id: string; "aria-describedby"?: string }): ReactNode;
}

export function Field({ label, help, children }: FieldProps): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, ...(help && { "aria-describedby": `${id}-help` }) })}
      {help && <small id={`${id}-help`}>{help}</small>}
    </div>
  );
}

interface PolicyProps {
  id?: string;
  value: string | undefined;
  onChange(policy: string | undefined): void;
}

export function PolicySelect({ id, value = "", onChange }: PolicyProps): ReactNode {
  const { answer: names = [] } = useAnswer("policies", {});
  return (
    <select
      id={id}
      aria-label="Policy"
      value={value}
      onChange={({ target }) => onChange(target.value || undefined)}
    >
      <option value="">Every policy</option>
      {names.map((name) => (
        <option key={name}>{name}</option>
      ))}
    </select>
  );
}

interface FileProps {
  help: string;
  file: File | undefined;
  onChange(file: File): void;
}

export function FileField({ help, file, onChange }: FileProps): ReactNode {
  return (
    <label className="drop">
      <Icon name="upload" />
      <span className="strong">{file?.name ?? "Choose a CSV file, or drop it here"}</span>
      <small>{help}</small>
      <input
        type="file"
        onChange={({ target }) => {
          if (target.files?.[0]) onChange(target.files[0]);
          // Otherwise a file that was mended could not be chosen again.
          target.value = "";
        }}
      />
    </label>
  );
}
