package org.mindose.notice;

/** Reports bad input or usage. The user sees only the message, so it names the place, the cause and the remedy. */
public class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Refusal(String message) {
        super(message);
    }

    public Refusal(String message, Throwable cause) {
        super(message, cause);
    }
}
