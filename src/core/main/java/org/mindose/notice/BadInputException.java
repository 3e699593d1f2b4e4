package org.mindose.notice;

/** Reports bad input or usage. The user sees only the message, so it names the place, the cause and the remedy. */
public class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
