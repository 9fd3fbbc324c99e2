{-# LANGUAGE NoImplicitPrelude #-}
module System.IO.Error
  ( IOError, userError, mkIOError, annotateIOError, isAlreadyExistsError, isDoesNotExistError,
    isAlreadyInUseError, isFullError, isEOFError, isIllegalOperation, isPermissionError,
    isUserError, isResourceVanishedError, ioeGetErrorType, ioeGetLocation, ioeGetErrorString,
    ioeGetHandle, ioeGetFileName, ioeSetErrorType, ioeSetErrorString, ioeSetLocation, ioeSetHandle,
    ioeSetFileName, IOErrorType, alreadyExistsErrorType, doesNotExistErrorType,
    alreadyInUseErrorType, fullErrorType, eofErrorType, illegalOperationErrorType,
    permissionErrorType, userErrorType, resourceVanishedErrorType, isAlreadyExistsErrorType,
    isDoesNotExistErrorType, isAlreadyInUseErrorType, isFullErrorType, isEOFErrorType,
    isIllegalOperationErrorType, isPermissionErrorType, isUserErrorType,
    isResourceVanishedErrorType, ioError, catchIOError, tryIOError, modifyIOError
  ) where

import Offside.Handle (Handle)
import Offside.Prelude (Bool, Either, Eq, FilePath, IO, IOError, Maybe, Show, String, ioError,
  userError)

mkIOError :: IOErrorType -> String -> Maybe Handle -> Maybe FilePath -> IOError
annotateIOError :: IOError -> String -> Maybe Handle -> Maybe FilePath -> IOError

isAlreadyExistsError, isDoesNotExistError, isAlreadyInUseError :: IOError -> Bool
isFullError, isEOFError, isIllegalOperation, isPermissionError :: IOError -> Bool
isUserError, isResourceVanishedError :: IOError -> Bool

ioeGetErrorType :: IOError -> IOErrorType
ioeGetLocation, ioeGetErrorString :: IOError -> String
ioeGetHandle :: IOError -> Maybe Handle
ioeGetFileName :: IOError -> Maybe FilePath
ioeSetErrorType :: IOError -> IOErrorType -> IOError
ioeSetErrorString, ioeSetLocation :: IOError -> String -> IOError
ioeSetHandle :: IOError -> Handle -> IOError
ioeSetFileName :: IOError -> FilePath -> IOError

data IOErrorType
instance Eq IOErrorType
instance Show IOErrorType

alreadyExistsErrorType, doesNotExistErrorType, alreadyInUseErrorType :: IOErrorType
fullErrorType, eofErrorType, illegalOperationErrorType, permissionErrorType :: IOErrorType
userErrorType, resourceVanishedErrorType :: IOErrorType

isAlreadyExistsErrorType, isDoesNotExistErrorType :: IOErrorType -> Bool
isAlreadyInUseErrorType, isFullErrorType, isEOFErrorType :: IOErrorType -> Bool
isIllegalOperationErrorType, isPermissionErrorType, isUserErrorType :: IOErrorType -> Bool
isResourceVanishedErrorType :: IOErrorType -> Bool

catchIOError :: IO a -> (IOError -> IO a) -> IO a
tryIOError :: IO a -> IO (Either IOError a)
modifyIOError :: (IOError -> IOError) -> IO a -> IO a
