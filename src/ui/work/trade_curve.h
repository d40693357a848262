/* The least power for frames that are shorter and longer than the present one. Every period and the
 * minor frame stretch with the frame. A worker gives every frame a moment, and then returns with
 * more time to those that are not proved. */
#pragma once

#include "worker/worker.h"

enum { CURVE_PRESENT = 4, CURVE_POINTS = 14 }; /* the point of the present frame, and the count */

typedef struct {
    Duration minor;
    bool is_possible; /* the frame is one that a problem may have; only then is there a design */
    bool was_tried;
    Design design;    /* the stretched problem with the present schedule */
    SolveResult best; /* the best schedule and the best bound so far */
} CurvePoint;

typedef struct {
    CurvePoint points[CURVE_POINTS];
    SolveOptions options;
    Worker worker;
} TradeCurve;

/* The caller frees the curve, even if this fails. */
bool trade_curve_start(TradeCurve *curve, const Design *design, PowerModel model, Error *error);
/* Takes the results that have arrived. It fails if the worker has. */
bool trade_curve_poll(TradeCurve *curve, Error *error);
void trade_curve_free(TradeCurve *curve);

/* Whether a result is a proof, of the optimum or that nothing fits. */
static inline bool trade_curve_is_proof(const SolveResult *result)
{
    return result->status == STATUS_OPTIMAL || result->status == STATUS_INFEASIBLE;
}
