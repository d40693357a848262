#include "ui/widgets/form_time.h"

#include "base/adjustment.h"
#include "base/memory.h"

static bool starts_text(const char *text, const char *part)
{
    return part == text + strspn(text, " ");
}

static bool read_own(const FormField *field, Duration least, Duration *time, Error *error)
{
    const char *text = field->text.text;
    const char *adjustment = adjustment_find(text);
    if (!adjustment)
        return duration_parse(text, MILLISECOND, least, time, NULL, error);
    if (starts_text(text, adjustment)) {
        *time = field->first_time;
        if (*time == 0)
            return FAIL(error, "there is no time yet for '%s' to change",
                        text_abridged(adjustment).text);
        return adjustment_apply(adjustment, time, error);
    }
    char *before = memory_string(text);
    before[adjustment - text] = '\0';
    bool is_read = duration_parse(before, MILLISECOND, 0, time, NULL, error);
    free(before);
    return is_read && adjustment_apply(adjustment, time, error);
}

/* The text of the common adjustment that the field follows, which is empty if there is none. */
static const char *common_text(const Form *form, int32_t field)
{
    return form->fields[field].follows_common ? form_text(form, form->common_field) : "";
}

bool form_time_read(const Form *form, int32_t field, Duration least, Duration *time, int32_t *fault,
                    Error *error)
{
    *fault = field;
    if (!read_own(&form->fields[field], least, time, error))
        return false;
    const char *common = common_text(form, field);
    if (!common[0] || *time == 0)
        return true;
    *fault = form->common_field;
    const char *adjustment = adjustment_find(common);
    if (!starts_text(common, adjustment))
        return FAIL(error,
                    "expected a change that starts with +, - or *, such as +20%%, found '%s'",
                    text_abridged(common).text);
    return adjustment_apply(adjustment, time, error);
}

bool form_time_is_plain(const FormField *field)
{
    Duration time;
    Error ignored;
    return field->is_time && !adjustment_find(field->text.text) &&
           read_own(field, 0, &time, &ignored);
}

Phrase form_time_outcome(const Form *form, int32_t field)
{
    Duration time;
    int32_t fault;
    Error ignored;
    bool is_adjusted = form->fields[field].is_time &&
                       (adjustment_find(form_text(form, field)) || common_text(form, field)[0]);
    if (!is_adjusted || !form_time_read(form, field, 0, &time, &fault, &ignored))
        return (Phrase){""};
    return phrase("= %s", duration_text(time).text);
}
