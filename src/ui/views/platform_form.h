/* The form that moves the problem to another platform, and its two fields, with which the form for
 * a new problem also starts. */
#pragma once

#include "ui/views/context.h"
#include "ui/widgets/form.h"

enum { PLATFORM_FIELD, PLATFORM_FILE_FIELD, PLATFORM_FIELD_COUNT };

void platform_form_open(ViewContext *context);

/* Adds the fields to an empty form. `present` is the built-in platform to preselect, or NULL. */
void platform_form_add_fields(Form *form, const char *present, const char *path);
/* The built-in name or the path that the fields give. The caller frees it. */
char *platform_form_source(const Form *form);
/* Loads the platform that the fields name into `named`, and returns it. Returns NULL on failure. */
const Platform *platform_form_read(Form *form, NamedPlatform *named, Error *error);
