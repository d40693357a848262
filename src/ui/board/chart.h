/* Draws one minor frame of a schedule as a chart of cores against windows, for the designer and
 * `coolframe show`. */
#pragma once

#include "ui/board/chart_scene.h"

void chart_draw(Canvas *canvas, const Scene *scene, const Layout *layout);
