"""Why a PDF can't be opened or recognised, each with its way forward."""

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.errors import InputError, Source


class PasswordNeededError(InputError):
    """The PDF is locked and no password was given."""


class WrongPasswordError(InputError):
    """The password given doesn't open the PDF."""


def password_needed(source: Source) -> InputError:
    return PasswordNeededError.of(
        _("This PDF is locked, and no password was given."),
        _(
            "Give it with --password or in TARJETA_PDF_PASSWORD. "
            "It is usually the holder's DNI, with any leading zeros."
        ),
        source,
    )


def wrong_password(source: Source) -> InputError:
    return WrongPasswordError.of(
        _("The password is wrong for this PDF."),
        _(
            "Check what you gave in --password or TARJETA_PDF_PASSWORD. "
            "It is usually the holder's DNI, with any leading zeros."
        ),
        source,
    )


def unknown_lock(source: Source) -> InputError:
    return InputError.of(
        _("This PDF is protected in a way that a password can't open."),
        _("Open it in your PDF viewer, print it to a new PDF, and give that one."),
        source,
    )


def damaged(source: Source) -> InputError:
    return InputError.of(
        _("This PDF is damaged or incomplete."),
        _("Download it again from the bank, or save the e-mail's attachment again."),
        source,
    )


def no_text(source: Source) -> InputError:
    return InputError.of(
        _("This PDF has no text: it looks like a scan or a photo."),
        _(
            "Download the original from the bank's site or app, "
            "or type its figures into a card folder made with `tarjeta init`."
        ),
        source,
    )


def too_many_pages(source: Source, pages: int, limit: int) -> InputError:
    return InputError.of(
        _("This PDF has {pages} pages, and the limit is {limit}.", pages=pages, limit=limit),
        _one_statement_each(),
        source,
    )


def too_much_text(source: Source, page_limit: int, limit: int) -> InputError:
    return InputError.of(
        _(
            "This PDF has more text than a statement: the limit is {page_limit:,} characters "
            "on a page and {limit:,} in all.",
            page_limit=page_limit,
            limit=limit,
        ),
        _one_statement_each(),
        source,
    )


def unpacks_too_large(source: Source, limit: int) -> InputError:
    return InputError.of(
        _("This PDF's pages unpack to more than the limit of {limit} MB.", limit=limit),
        _one_statement_each(),
        source,
    )


def several_statements(source: Source) -> InputError:
    return InputError.of(
        _("This PDF holds more than one statement."), _one_statement_each(), source
    )


def no_statement(source: Source) -> InputError:
    return InputError.of(
        _("This PDF doesn't look like a credit-card statement: it names no amount to pay."),
        _(
            "Export or paste its movements as a table, and type its figures "
            "into a card folder made with `tarjeta init`."
        ),
        source,
    )


def _one_statement_each() -> Text:
    return _("Give each month's statement as its own PDF, as the bank sent it.")
