#include <string.h>

#include "bridge.h"

static _Thread_local char message[1024];

__attribute__((visibility("hidden"))) void shopkern_keep_error(const char *text, size_t length) {
  if (length >= sizeof message) {
    length = sizeof message - 1;
    while (length > 0 && (text[length] & 0xc0) == 0x80) length--; /* keep UTF-8 whole */
  }
  memcpy(message, text, length);
  message[length] = 0;
}

const char *shopkern_error(void) { return message; }
