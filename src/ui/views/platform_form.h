/* The form that moves the problem to another platform, and its fields, with which the form for
 * a new problem also starts. */
#pragma once

#include "ui/views/context.h"
#include "ui/widgets/form.h"

enum {
    PLATFORM_FIELD,
    PLATFORM_FILE_FIELD,
    BOARD_NAME_FIELD,
    BOARD_CLUSTERS_FIELD,
    PLATFORM_FIELD_COUNT
};

void platform_form_open(ViewContext *context);

/* Adds the fields to an empty form. `present` is the built-in platform to preselect, or NULL. */
void platform_form_add_fields(Form *form, const char *present, const char *path);
/* The same for a new problem, which can also be on "my own board". The work's is preselected. */
void platform_form_add_boards(Form *form, const Work *work);
/* The built-in name or the path that the fields give. The caller frees it. */
char *platform_form_source(const Form *form);
/* Loads the platform that the fields name into `named`, and returns it. Returns NULL on failure. */
const Platform *platform_form_read(Form *form, const Work *work, NamedPlatform *named,
                                   Error *error);
