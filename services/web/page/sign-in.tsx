import { useLayoutEffect, useRef } from "preact/hooks";
import { ApiError, startSession } from "./api.js";
import { Field, Form, textOf } from "./parts/controls.js";
import { Section, type View } from "./parts/layout.js";

export function SignIn({ onDone }: { onDone: () => void }): View {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => input.current?.focus(), []);
  async function enter(fields: FormData): Promise<void> {
    await startSession(textOf(fields, "token").trim()).catch((error) => {
      throw error instanceof ApiError && error.status === 401 ? new Error("That is not the server's token.") : error;
    });
    onDone();
  }
  return (
    <Section title="Sign in">
      <Form label="Sign in" action={enter}>
        <Field label="Token" help="the CICCL_TOKEN that the server was started with">
          <input ref={input} name="token" type="password" required pattern="[ -~]+" autocomplete="current-password" />
        </Field>
      </Form>
    </Section>
  );
}
