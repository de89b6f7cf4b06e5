interface SecretKind {
  /** As in "I found a Discord token". */
  readonly name: string;
  /** An identifier, so that it is harmless in a string, in a comment and as bare code. */
  readonly placeholder: string;
  /** Matches the secret alone. It must take linear time: it runs on the event loop, over whole pastes. */
  readonly pattern: RegExp;
  /** Tells a secret from a name or a stand-in of the same shape. */
  readonly isReal?: (match: string) => boolean;
}

/** A key begins a word, or follows an escape such as \n in a string. */
const WORD_START = String.raw`(?<=^|[^\w\\-]|\\[nrt])`;
const SECRET_NAME = "(?:api_?key|access_key|secret(?:_?key)?|token|password|passwd)";
const STAND_IN_PASSWORD = /^(?:pass(?:word|wd)?|pwd?|secret|x+|\*+|\.+|(?:my|your)[\w-]*|[A-Z_]+)$/;

/** The specific come first, because the first kind to match names the secret. */
export const SECRET_KINDS: readonly SecretKind[] = [
  {
    name: "a Discord webhook URL",
    placeholder: "REDACTED_DISCORD_WEBHOOK",
    pattern:
      /(?:https?:\/\/)?(?:(?:ptb|canary|www)\.)?discord(?:app)?\.com\/api\/(?:v\d{1,2}\/)?webhooks\/\d{15,22}\/[\w-]{20,}/gi,
  },
  {
    ...key("a Discord token", "DISCORD_TOKEN", String.raw`[\w-]{23,28}\.[\w-]{6,7}\.[\w-]{27,}|mfa\.[\w-]{80,}`),
    isReal: (token) => startsWithUserId(token) || looksRandom(token.slice(token.lastIndexOf("."))),
  },
  {
    name: "a Slack webhook URL",
    placeholder: "REDACTED_SLACK_WEBHOOK",
    pattern: /https:\/\/hooks\.slack\.com\/(?:services|workflows|triggers)\/[\w/]{30,}/g,
  },
  key("a Slack token", "SLACK_TOKEN", String.raw`(?:xox[abeprs]|xapp)-\d[\w-]{18,}`),
  key("a GitHub token", "GITHUB_TOKEN", String.raw`gh[pousr]_[A-Za-z0-9]{36,}|github_pat_\w{50,}`),
  key("a GitLab token", "GITLAB_TOKEN", String.raw`glpat-[\w-]{20,}`),
  key("a PyPI token", "PYPI_TOKEN", String.raw`pypi-AgE[\w-]{50,}`),
  key("an npm token", "NPM_TOKEN", "npm_[A-Za-z0-9]{36,}"),
  key("an Anthropic key", "ANTHROPIC_KEY", String.raw`sk-ant-[\w-]{32,}`),
  // Several other services have copied this prefix.
  key("an API key", "API_KEY", String.raw`sk-[\w-]{32,}`),
  key("a Groq key", "GROQ_KEY", "gsk_[A-Za-z0-9]{40,}"),
  key("a Hugging Face token", "HUGGING_FACE_TOKEN", "hf_[A-Za-z0-9]{34,}"),
  key("a Google key", "GOOGLE_KEY", String.raw`AIza[\w-]{35,}|GOCSPX-[\w-]{28,}`),
  key("an AWS key", "AWS_KEY", String.raw`(?:AKIA|ASIA)[A-Z0-9]{16}\b`),
  key("a Stripe key", "STRIPE_KEY", "(?:[sr]k_(?:live|test)|whsec)_[A-Za-z0-9]{20,}"),
  key("a SendGrid key", "SENDGRID_KEY", String.raw`SG\.[\w-]{22}\.[\w-]{43,}`),
  key("a Telegram token", "TELEGRAM_TOKEN", String.raw`(?:bot)?\d{8,10}:AA[\w-]{32,}`),
  key("a JSON Web Token", "JWT", String.raw`eyJ[\w-]{10,}\.eyJ[\w-]{10,}\.[\w-]{20,}`),
  {
    name: "a private key",
    placeholder: "REDACTED_PRIVATE_KEY",
    // Its lines may be real ones or \n in a string. Each dash ends the match, so no header is searched past.
    pattern: /(?<=-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----)[A-Za-z0-9+/=\s\\]{60,}/g,
  },
  {
    name: "a password in a URL",
    placeholder: "REDACTED_PASSWORD",
    pattern: /(?<=:\/\/[\w.%-]{0,64}:)[^\s@/"'`{}<>]{1,128}(?=@[\w[])/g,
    isReal: (password) => !STAND_IN_PASSWORD.test(password) && !/^(?:\$|%s$|%\()/.test(password),
  },
  {
    // Many keys are plain hex or Base64, and only the name that they are given tells: API_KEY = "..."
    name: "a key or password",
    placeholder: "REDACTED_SECRET",
    pattern: new RegExp(
      String.raw`(?<=${SECRET_NAME}["'\]]{0,2}(?:: ?str)? {0,8}[:=] {0,8}b?["']|${SECRET_NAME}=|Bearer )[\w+/-]{20,}={0,2}(?![\w+/=.([-])`,
      "gi",
    ),
    isReal: looksRandom,
  },
];

function key(name: string, placeholder: string, shape: string): SecretKind {
  const pattern = new RegExp(`${WORD_START}(?:${shape})`, "g");
  // Tutorials write a key's prefix and then xxxx.
  return { name, placeholder: `REDACTED_${placeholder}`, pattern, isReal: (match) => !/x{12}|your[_-]/i.test(match) };
}

/** The first part of a Discord token is its user's id, in Base64. */
function startsWithUserId(token: string): boolean {
  const [first = ""] = token.split(".");
  return /^\d{17,20}$/.test(Buffer.from(first, "base64url").toString("latin1"));
}

/** People put digits at the end of a word. A generator scatters them. */
function looksRandom(text: string): boolean {
  return (text.match(/\d[A-Za-z]/g)?.length ?? 0) >= 2;
}
