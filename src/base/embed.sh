#!/bin/sh
# usage: embed.sh SOURCE_DIR FILE...
# Prints the C table behind resource.h. A file's kind is the name of its folder.
set -eu
cd "$1"
shift

echo '#include "base/resource.h"'
number=0
for file; do
    echo "static const unsigned char text_${number}[] = {"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
    number=$((number + 1))
done

echo 'const Resource resource_table[] = {'
number=0
for file; do
    folder=${file%/*}
    name=${file##*/}
    echo "{\"${folder##*/}\", \"${name%.*}\", (const char *)text_$number, sizeof text_$number - 1},"
    number=$((number + 1))
done
echo '{0}};'
