"""`learned` as a scikit-learn classifier. It needs the optional extra `sklearn`."""

import warnings
from dataclasses import replace
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from partialinfo._common.arrays import FloatArray, require, without_masks
from partialinfo._common.errors import CheckWarning, PartialInfoError
from partialinfo._common.wording import listing
from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.learning.learned import FittedEnsemble
from partialinfo._practice.learning.panels import Panels
from partialinfo._practice.learning.safeguards import side_of_forecasts
from partialinfo._practice.pooling.pool import panels_of

try:
    from sklearn.base import BaseEstimator, ClassifierMixin
    from sklearn.utils import Tags, check_array, check_consistent_length, column_or_1d
    from sklearn.utils.multiclass import check_classification_targets
    from sklearn.utils.validation import check_is_fitted, validate_data
except ImportError as error:
    raise ImportError(
        "partialinfo.sklearn needs scikit-learn: pip install 'scikit-learn>=1.6'"
    ) from error

__all__ = ["LearnedPool"]

_FLOATS_ALLOWING_NAN = {"dtype": np.float64, "ensure_all_finite": "allow-nan"}
_WORDS_FOR_YES = ("1", "t", "true", "y", "yes")


class LearnedPool(ClassifierMixin, BaseEstimator):  # type: ignore[misc]
    """Pool probability forecasts, having learned from outcomes how bold to be and whom to trust.

    On an open event it gives the column `learned` of `partialinfo.aggregate`. Every forecast is a
    probability of `classes_[1]`, the label that sorts last, such as 1, True or "yes".

    Parameters
    ----------
    clip : float, optional
        Move every forecast into [clip, 1 − clip]. The default leaves rare events rare.

    Attributes
    ----------
    classes_ : ndarray of shape (2,)
        The two labels, sorted.
    weights_ : ndarray of shape (n_forecasters,)
        Each column's weight on an event that everyone forecasts, as in `partialinfo.forecasters`.
        The absolute values sum to 1.
    n_features_in_ : int
        The number of forecasters seen in `fit`.
    feature_names_in_ : ndarray of shape (n_forecasters,)
        Their names, if `X` was a data frame whose column names are all strings.

    Examples
    --------
    >>> season = pd.DataFrame({"Ann": [0.9, 0.2, 0.8], "Bo": [0.4, 0.7, np.nan]})
    >>> pool = LearnedPool().fit(season, ["yes", "no", "yes"])
    >>> pool.predict(pd.DataFrame({"Bo": [0.3], "Ann": [0.7]})).tolist()
    ['yes']
    """

    def __init__(self, clip: float | None = None) -> None:
        self.clip = clip

    def fit(self, X: ArrayLike, y: ArrayLike, groups: ArrayLike | None = None) -> Self:
        """Learn from resolved events.

        Parameters
        ----------
        X : array-like of shape (n_events, n_forecasters)
            The forecasts, with NaN for none. A row with no forecast is ignored.
        y : array-like of shape (n_events,)
            The outcomes, as any two labels.
        groups : array-like of shape (n_events,), optional
            Each event's cluster. By default the events are unrelated.

        Returns
        -------
        self : LearnedPool
            The fitted estimator.
        """
        _refuse_reordered(X, y=y, groups=groups)
        names, X = _column_names(X), without_masks(X)
        forecasts, labels = validate_data(
            self, X, _labels_with_inferred_dtype(y), **_FLOATS_ALLOWING_NAN
        )
        classes, outcome = _two_classes(labels)
        if np.isnan(forecasts).all():
            raise PartialInfoError("X holds no forecast: every cell is NaN")
        columns = np.arange(forecasts.shape[1]) if names is None else names
        panels = _as_panels(forecasts, columns, outcome=outcome, cluster=_clusters(groups, outcome))
        _refuse_outcome_column(forecasts, outcome, columns)
        _refuse_other_side(panels, classes)
        self._ensemble, self._names = FittedEnsemble.fit(panels.clipped(self.clip)), names
        self.classes_, self.weights_ = classes, self._ensemble.weights()
        return self

    def predict_proba(self, X: ArrayLike) -> FloatArray:
        """The pooled probability of each class. Nothing is refitted.

        Parameters
        ----------
        X : array-like of shape (n_events, n_forecasters)
            The forecasts, with NaN for none, and at least one in each row. If this and the `X` of
            `fit` are data frames, columns are matched by name: they may be in any order or absent,
            and a new one is a forecaster with no record.

        Returns
        -------
        ndarray of shape (n_events, 2)
            The probabilities, in the order of `classes_`.
        """
        check_is_fitted(self, "classes_")
        names, X = _column_names(X), without_masks(X)
        if names is None or self._names is None:
            forecasts = validate_data(self, X, reset=False, **_FLOATS_ALLOWING_NAN)
            names = self._ensemble.forecasters
        else:
            forecasts = check_array(X, input_name="X", estimator=self, **_FLOATS_ALLOWING_NAN)
            _check_new_columns(forecasts, names, self._names)
        if (empty := np.isnan(forecasts).all(axis=1)).any():
            raise PartialInfoError(f"row {empty.argmax()} of X has no forecast to pool")
        p = self._ensemble.predict(_as_panels(forecasts, names).clipped(self.clip))
        return np.column_stack([1 - p, p])

    def predict(self, X: ArrayLike) -> NDArray[Any]:
        """The likelier label of each event.

        Parameters
        ----------
        X : array-like of shape (n_events, n_forecasters)
            The forecasts, as for `predict_proba`.

        Returns
        -------
        ndarray of shape (n_events,)
            One of `classes_` for each event.
        """
        likelier = self.predict_proba(X).argmax(axis=1)
        return np.asarray(self.classes_[likelier])

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = True
        tags.classifier_tags.multi_class = False
        return tags


def _as_panels(matrix: FloatArray, names: ArrayLike, **events: ArrayLike) -> Panels:
    """The rows that have a forecast, as events. By default each is open, and its own cluster."""
    outside = (matrix < 0) | (matrix > 1)
    require(~outside, matrix, "forecast", "is not in [0, 1]: X must hold probabilities")
    event, forecaster = np.nonzero(~np.isnan(matrix))
    rows = {"event": event, "forecaster": forecaster, "probability": matrix[event, forecaster]}
    facts = pd.DataFrame({"outcome": np.nan, "cluster": np.arange(len(matrix)), **events})
    panels = panels_of(Forecasts("X", pd.DataFrame(rows), facts))
    column = panels.forecasters.astype(np.intp)[panels.forecaster]
    return replace(panels, forecaster=column, forecasters=np.asarray(names, dtype=object))


def _column_names(X: Any) -> NDArray[np.object_] | None:
    """A data frame's column names. scikit-learn would ignore numbers, which may be people's ids."""
    if not hasattr(X, "columns"):
        return None
    names = pd.Series(list(X.columns), dtype=object)
    if (repeated := names[names.duplicated()]).size:
        raise PartialInfoError(f"X has more than one column named {repeated.iloc[0]!r}")
    return names.to_numpy()


def _labels_with_inferred_dtype(y: Any) -> Any:
    """Refuse missing labels, and convert an object array of numbers or booleans to that dtype."""
    labels = np.asarray(y)
    if labels.ndim == 0:  # left for scikit-learn to refuse
        return y
    if np.ma.is_masked(y) or pd.isna(np.asarray(y, dtype=object)).any():
        raise PartialInfoError("y has a missing outcome (NaN). Fit to the resolved events only")
    return pd.Series(labels).infer_objects() if labels.dtype == object and labels.ndim == 1 else y


def _two_classes(labels: NDArray[Any]) -> tuple[NDArray[Any], NDArray[np.intp]]:
    """The sorted labels, and the outcomes as 0 and 1."""
    check_classification_targets(labels)
    classes, outcome = np.unique(labels, return_inverse=True)
    if len(classes) == 1:
        raise PartialInfoError("y has only one class. It needs events of both outcomes")
    if len(classes) > 2:
        raise PartialInfoError(
            f"Only binary classification is supported. y has {len(classes)} classes"
        )
    return classes, outcome


def _clusters(groups: ArrayLike | None, outcome: NDArray[np.intp]) -> NDArray[np.intp]:
    if groups is None:
        return np.arange(len(outcome))
    labels = column_or_1d(np.asarray(groups, dtype=object))
    check_consistent_length(labels, outcome)
    clusters: NDArray[np.intp] = pd.factorize(labels)[0]
    if (missing := (clusters < 0) | np.ravel(np.ma.getmask(groups))).any():
        raise PartialInfoError(f"groups has no cluster for row {missing.argmax()}")
    return clusters


def _refuse_reordered(X: Any, **others: Any) -> None:
    """Refuse a pandas column that has the index labels of X in another order."""
    for name, other in others.items():
        if all(isinstance(each, pd.DataFrame | pd.Series) for each in (X, other)):
            is_reordered = len(X) == len(other) and not X.index.equals(other.index)
            if is_reordered and set(X.index) == set(other.index):
                raise PartialInfoError(
                    f"X and {name} have the same index in different orders. To match their rows "
                    f"by label, pass {name}.loc[X.index]; by position, {name}.to_numpy()"
                )


def _refuse_other_side(panels: Panels, classes: NDArray[Any]) -> None:
    """Refuse forecasts that seem to be of the first class, as with "happened" and "not".

    The order of two words or codes says nothing about which was forecast, so the data must show it.
    """
    (first, last), side = classes.tolist(), side_of_forecasts(panels)
    if side < 0:
        raise PartialInfoError(
            f"the forecasts seem to be for the other side: they are taken as probabilities of "
            f"{last!r}, but clearly favour {first!r}. If they are for that, fit to y == {first!r}"
        )
    if side == 0 and last != 1 and str(last).lower() not in _WORDS_FOR_YES:
        raise PartialInfoError(
            f"these events do not show whether the forecasts are for {first!r} or for {last!r}. "
            f"Fit to y == {first!r} or to y == {last!r}"
        )


def _refuse_outcome_column(
    forecasts: FloatArray, outcome: NDArray[np.intp], columns: NDArray[Any]
) -> None:
    """Refuse a column of X that is mostly filled, and only with y or only with its opposite."""
    for name, column in zip(columns.tolist(), forecasts.T, strict=True):
        gaps = np.abs(column - outcome)[~np.isnan(column)]
        if len(gaps) > len(outcome) / 2 and ((gaps == 0).all() or (gaps == 1).all()):
            raise PartialInfoError(f"column {name!r} of X gives away y. Drop it from X")


def _check_new_columns(
    forecasts: FloatArray, names: NDArray[np.object_], fitted: NDArray[np.object_]
) -> None:
    """Warn of columns that `fit` did not see, and refuse them if they cannot be newcomers."""
    known = set(fitted)
    new = [repr(name) for name in names if name not in known]
    shown = listing(new if len(new) <= 5 else [*new[:4], f"{len(new) - 4} more"])
    if len(new) == len(names):
        raise PartialInfoError(f"no column of X was seen in fit. It has {shown}")
    for name in names[np.isin(forecasts, (0, 1)).all(axis=0)]:
        if name not in known:
            raise PartialInfoError(
                f"the new column {name!r} holds only 0 and 1, as outcomes do. Drop it from X"
            )
    if new:
        warnings.warn(
            f"Check the columns: fit did not see {shown}. A new column counts as a forecaster "
            "with no record. If it is not one, rename it or drop it.",
            CheckWarning,
            stacklevel=3,
        )
