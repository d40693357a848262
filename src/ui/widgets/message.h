/* The message that the designer shows the user near the bottom of the screen. There is one at a
 * time, and it stays until the next key or click. */
#pragma once

#include "formats/theme.h"

enum { MESSAGE_CAPACITY = 768 };

/* A zeroed Message is empty. */
typedef struct {
    char text[MESSAGE_CAPACITY];
    Role role;
} Message;

/* Replaces the message. */
PRINTF_LIKE(3, 4) void message_say(Message *message, Role role, const char *format, ...);

static inline void message_clear(Message *message)
{
    message->text[0] = '\0';
}

static inline bool message_is_empty(const Message *message)
{
    return message->text[0] == '\0';
}
